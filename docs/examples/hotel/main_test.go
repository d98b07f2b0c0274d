package main_test

import (
	"context"
	"fmt"
	"path/filepath"
	"sync"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	hotel "github.com/otherwise/otherwise/docs/examples/hotel"
	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/docs/examples/hotel/store"
)

func Example() {
	hotel.Main()
	// Output:
	// == a booking
	// (the bank charges 8000 cents)
	// 200 1 booked
	// == the same request again
	// 200 1 booked
	// == its key with another room
	// 422 key: was used for other rooms
	// == a room that does not exist
	// 422 rooms[1]: no such room
	// == a room that is taken
	// 409 sold out
	// == a declined card
	// 402 declined
	// == a charge whose reply is lost
	// (the bank charges 12000 cents)
	// (the bank refunds 12000 cents)
	// 500 internal error
	// == the room that those attempts have held
	// (the bank charges 12000 cents)
	// 200 1 booked
}

// freeBank takes every payment, from any goroutine.
type freeBank struct{}

func (freeBank) Charge(context.Context, domain.Booking) error { return nil }
func (freeBank) Refund(context.Context, string) error         { return nil }

func TestDatabaseOfMainServesTwoClients(t *testing.T) {
	const bookings = 40
	db := lo.Must(hotel.OpenSQLite(filepath.Join(t.TempDir(), "hotel.db")))
	defer func() { assert.NoError(t, db.Close()) }()
	exec(t, db, store.Schema)
	for room := range bookings {
		exec(t, db, fmt.Sprintf("insert into rooms (name, cents) values ('%d', 100)", room))
	}

	h := domain.Hotel{Store: store.SQL{DB: db}, Bank: freeBank{}}
	var clients sync.WaitGroup
	for _, rooms := range lo.Chunk(lo.Range(bookings), bookings/2) {
		clients.Go(func() {
			for _, room := range rooms {
				_, err := h.Book(t.Context(), "ada", []string{fmt.Sprint(room)})
				assert.NoError(t, err)
			}
		})
	}
	clients.Wait()
	assert.Len(t, inTables(t, db), 2*bookings, "a hold and a booking for each room")
}

package main_test

import (
	"context"
	"database/sql"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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

func TestManyClientsWaitForTheDatabase(t *testing.T) {
	const clients = 200
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		for room := range clients {
			exec(t, db, fmt.Sprintf("insert into rooms (name, cents) values ('%d', 100)", room))
		}
		h := domain.Hotel{Store: store.SQL{DB: db}, Bank: freeBank{}}
		var all sync.WaitGroup
		for room := range clients {
			all.Go(func() { assert.Equal(t, "200 1 booked", post(h, fmt.Sprint("ada?room=", room), fmt.Sprint(room))) })
		}
		all.Wait()
		assert.Len(t, inTables(t, db), 2*clients, "a hold and a booking for each room")
		assert.Positive(t, db.Stats().MaxOpenConnections)
	})
}

func TestDemoBankRefusesAChargeAfterItsRefund(t *testing.T) {
	bank := hotel.NewDemoBank()
	require.NoError(t, bank.Refund(t.Context(), "B17"))
	require.ErrorContains(t, bank.Charge(t.Context(), domain.Booking{ID: "B17"}), "after its refund")
}

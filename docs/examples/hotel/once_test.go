package main_test

import (
	"context"
	"database/sql"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/docs/examples/hotel/store"
)

// These tests send requests with an Idempotency-Key. The sweep has the faults.

func post(h domain.Hotel, target, key string) string {
	r := httptest.NewRequest(http.MethodPost, "/guests/"+target, nil)
	r.Header.Set("Idempotency-Key", key)
	return serve(h, r)
}

func TestAnswerToAKnownKey(t *testing.T) {
	const otherRooms = "422 key: was used for other rooms"
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		office := openHotel(t, db, nil)
		h := domain.Hotel{Store: office, Bank: office}
		require.Equal(t, "409 sold out", post(h, "ada?room=taken", "k"), "which leaves the key free")
		require.Equal(t, "200 2 booked", post(h, "ada?room=a&room=b", "k"))

		office.calls = nil
		for target, want := range map[string]string{
			"ada?room=a&room=b":        "200 2 booked",
			"ada?room=b&room=a":        "200 2 booked",
			"ada?room=a":               otherRooms,
			"ada?room=a+b":             otherRooms,
			"ada?room=a&room=b&room=b": otherRooms,
			"ada":                      otherRooms,
		} {
			assert.Equal(t, want, post(h, target, "k"), target)
		}
		assert.Empty(t, office.calls)

		assert.Equal(t, "409 sold out", post(h, "bob?room=a&room=b", "k"), "another guest")
		assert.Equal(t, "409 sold out", post(h, "ada?room=a&room=b", "K"), "another key")
		assert.Equal(t, "200 2 booked", post(h, "ada?room=a&room=b", "k"))
		requireBooked(t, db, 2)
	})
}

func TestKeyMustFitTheTable(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		h := domain.Hotel{Store: openHotel(t, db, nil), Bank: freeBank{}}
		for _, key := range []string{"\xff", strings.Repeat("k", 256)} {
			assert.Regexp(t, "^422 key: ", post(h, "ada?room=a", key))
		}
		assert.Equal(t, "200 1 booked", post(h, "ada?room=a", strings.Repeat("k", 255)))
	})
}

func TestRepeatWhoseClaimFailsLeavesTheFirstClaim(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		w := newWorld(t, store.SQL{DB: db}, map[string]fault{"charge": failsAfter, "refund": failsBefore}, nil)
		h := domain.Hotel{Store: w, Bank: w}
		assert.Equal(t, "500 internal error", post(h, "ada?room=a", "k"))
		w.faults["claim"] = failsAfter
		assert.Equal(t, "500 internal error", post(h, "ada?room=a", "k"))
		assert.Equal(t, "409 an earlier attempt has not finished", post(w.sound(), "ada?room=a", "k"))
		assert.Len(t, withoutOtherGuest(t, w.settle()), 1, "the first charge")
	})
}

func TestRequestsThatRaceForAKeyBookOnce(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		w := newWorld(t, store.SQL{DB: db}, nil, nil)
		answers := make([]string, 16)
		var clients sync.WaitGroup
		for i := range answers {
			clients.Go(func() { answers[i] = post(w.sound(), "ada?room=a&room=b", "k") })
		}
		clients.Wait()
		assert.Equal(t, []string{"200 2 booked"}, lo.Uniq(lo.Without(answers, "409 an earlier attempt has not finished")))
		assert.Len(t, withoutOtherGuest(t, w.settle()), len(wholeBooking("")))
	})
}

// silentClaims never answers MarkDone or GiveUp.
type silentClaims struct {
	store.SQL
	alsoClaim bool
}

func (s silentClaims) Claim(ctx context.Context, claim domain.Claim) (domain.Claim, error) {
	if s.alsoClaim {
		<-ctx.Done()
	}
	return s.SQL.Claim(ctx, claim)
}

func (silentClaims) MarkDone(ctx context.Context, _ string) error { <-ctx.Done(); return ctx.Err() }
func (silentClaims) GiveUp(ctx context.Context, _ string) error   { <-ctx.Done(); return ctx.Err() }

func TestEachWriteOfAClaimHasItsOwnTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		_, err := domain.Hotel{Store: silentClaims{store.SQL{DB: openSQLite(t)}, true}}.BookOnce(t.Context(), "ada", "k", []string{"a"})
		require.ErrorIs(t, err, context.DeadlineExceeded)
		assert.Equal(t, time.Minute, time.Since(start), "the claim, and then giving it up")
	})
}

func TestBookingStandsIfItsMarkTimesOut(t *testing.T) {
	var logged strings.Builder
	log.SetOutput(&logged)
	defer log.SetOutput(os.Stderr)
	synctest.Test(t, func(t *testing.T) {
		db := openSQLite(t)
		fill(t, db)
		id, err := domain.Hotel{Store: silentClaims{SQL: store.SQL{DB: db}}, Bank: freeBank{}}.BookOnce(t.Context(), "ada", "k", []string{"a"})
		require.NoError(t, err)
		assert.Contains(t, inTables(t, db), id+" books a for ada")
		assert.Contains(t, logged.String(), "id="+id)
	})
}

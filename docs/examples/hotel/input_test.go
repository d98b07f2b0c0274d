package main_test

import (
	"context"
	"crypto/rand"
	"database/sql"
	"log"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
)

// These tests send requests that are not well formed, or whose client has gone.

func TestBadRequestHasNoEffect(t *testing.T) {
	const notText = ": must be UTF-8 text with no NUL"
	long := strings.Join(lo.Times(120, func(int) string { return rand.Text() }), "") // which no index can compress
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		office := openHotel(t, db, nil)
		h := domain.Hotel{Store: office, Bank: office}
		for target, want := range map[string]string{
			"ada?room=a&room=100%": "400 the query is not valid",
			"ada?room=a&room=b;c":  "400 the query is not valid",
			"a%00?room=a":          "422 guest" + notText,
			"a%ff?room=a":          "422 guest" + notText,
			"ada?room=a&room=%00":  "422 rooms[1]" + notText,
			"ada?room=%ff":         "422 rooms[0]" + notText,
			long + "?room=a":       "422 guest: must have 1 to 200 characters",
		} {
			assert.Equal(t, want, post(h, target, ""))
			assert.Equal(t, want, post(h, target, "k"))
		}
		assert.Equal(t, "404 no such room", office.request("GET", "/rooms/a%00"))
		assert.Equal(t, "404 no such room", office.request("GET", "/rooms/a%ff"))
		assert.Empty(t, office.calls)
		requireBooked(t, db, 0)

		longest := strings.Repeat("%F0%9F%8F%A8", 200)
		assert.Equal(t, "200 1 booked", post(h, longest+"?room=a", long[:255]))
	})
}

func TestKeyIsOneWithOrWithoutQuotes(t *testing.T) {
	for quoted, bare := range map[string]string{`"k"`: `k`, `"a\"b\\"`: `a"b\`, `"'k'"`: `'k'`} {
		db := openSQLite(t)
		h := domain.Hotel{Store: openHotel(t, db, nil), Bank: freeBank{}}
		require.Equal(t, "200 1 booked", post(h, "ada?room=a", quoted))
		assert.Equal(t, "200 1 booked", post(h, "ada?room=a", bare))
		assert.Regexp(t, "^422 key: ", post(h, "ada?room=b", `""`))
		requireBooked(t, db, 1)
	}
}

func TestHangUpDuringALookUpIsNotLogged(t *testing.T) {
	var logged strings.Builder
	log.SetOutput(&logged)
	defer log.SetOutput(os.Stderr)
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		office := openHotel(t, db, nil)
		gone, hangUp := context.WithCancel(t.Context())
		hangUp()
		for method, target := range map[string]string{"GET": "/rooms/a", "POST": "/guests/ada?room=a"} {
			assert.Equal(t, "499 the client has hung up", serve(domain.Hotel{Store: office, Bank: office}, httptest.NewRequestWithContext(gone, method, target, nil)))
		}
		requireBooked(t, db, 0)
	})
	assert.Empty(t, logged.String())
}

package interop_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/attribute"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"

	"github.com/otherwise/otherwise/internal/interop/hotel"
	"github.com/otherwise/otherwise/internal/interop/hotel/store"
	"github.com/otherwise/otherwise/internal/interop/hotel/web"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// These tests run the service of docs/services.md.

var (
	errOutage = errors.New("outage")
	errCard   = hotel.Refusal{Status: http.StatusPaymentRequired, Reason: "declined"}
)

// backOffice is a real store and a bank. It notes the calls, and fails those that it is told to.
type backOffice struct {
	store.SQL
	failing map[string]error
	calls   []string
}

func (b *backOffice) call(name string) error {
	b.calls = append(b.calls, name)
	return b.failing[name]
}

func (b *backOffice) Charge(context.Context, string, []hotel.Room) error { return b.call("charge") }
func (b *backOffice) Refund(context.Context, string, []hotel.Room) error { return b.call("refund") }

func (b *backOffice) Room(ctx context.Context, name string) (option.Option[hotel.Room], error) {
	if b.call("find "+name) != nil { // so that the real query fails
		ended, cancel := context.WithCancel(ctx)
		cancel()
		ctx = ended
	}
	return b.SQL.Room(ctx, name)
}

func (b *backOffice) Hold(ctx context.Context, room hotel.Room) error {
	if err := b.call("hold " + room.Name); err != nil {
		return err
	}
	return b.SQL.Hold(ctx, room)
}

func (b *backOffice) request(method, target string) string {
	w := httptest.NewRecorder()
	web.Handler(hotel.Hotel{Store: b, Bank: b}).ServeHTTP(w, httptest.NewRequest(method, target, nil))
	return fmt.Sprint(w.Code, " ", w.Body)
}

// openHotel has the free rooms a and b, and a room that is taken.
func openHotel(t *testing.T, db *sql.DB, failing map[string]error, constraint string) *backOffice {
	exec(t, db, "create table rooms (name text primary key, cents integer, held integer)")
	exec(t, db, "insert into rooms values ('a', 100, 0), ('b', 200, 0), ('taken', 300, 1)")
	exec(t, db, "create table bookings (room text, guest text "+constraint+")")
	return &backOffice{SQL: store.SQL{DB: db}, failing: failing}
}

func requireBooked(t *testing.T, db *sql.DB, want int) {
	t.Helper()
	require.Equal(t, []int{want + 1}, column(t, db, "select sum(held) from rooms"))
	require.Equal(t, []int{want}, column(t, db, "select count(*) from bookings"))
}

func TestServiceAnswersAndUndoes(t *testing.T) {
	for name, c := range map[string]struct {
		rooms, want, lastCall string
		failing               map[string]error
	}{
		"booked":                  {"a&room=b", "200 2 booked", "charge", nil},
		"unknown rooms":           {"x&room=a&room=y", "422 rooms[0]: no such room; rooms[2]: no such room", "find y", nil},
		"unknown, then an outage": {"x&room=a&room=b", "500 internal error", "find a", map[string]error{"find a": errOutage}},
		"sold out":                {"a&room=taken", "409 sold out", "hold taken", nil},
		"sold out and an outage":  {"a&room=taken&room=b", "500 internal error", "hold b", map[string]error{"hold b": errOutage}},
		"declined":                {"a&room=b", "402 declined", "charge", map[string]error{"charge": errCard}},
	} {
		t.Run(name, func(t *testing.T) {
			onEachDatabase(t, func(t *testing.T, db *sql.DB) {
				office := openHotel(t, db, c.failing, "")
				assert.Equal(t, c.want, office.request("POST", "/guests/ada?room="+c.rooms))
				assert.Equal(t, c.lastCall, lo.LastOrEmpty(office.calls))
				requireBooked(t, db, lo.Ternary(name == "booked", 2, 0))
			})
		})
	}
}

func TestServiceLooksUpARoom(t *testing.T) {
	office := openHotel(t, openSQLite(t), map[string]error{"find b": errOutage}, "")
	assert.Equal(t, "200 100", office.request("GET", "/rooms/a"))
	assert.Equal(t, "404 no such room", office.request("GET", "/rooms/x"))
	assert.Equal(t, "500 internal error", office.request("GET", "/rooms/b"))
}

func TestServiceUndoesAfterAFailedTransaction(t *testing.T) {
	for _, constraint := range []string{"unique", "unique initially deferred"} { // the second row fails, or the commit
		db := openPostgres(t)
		office := openHotel(t, db, nil, constraint)
		assert.Equal(t, "500 internal error", office.request("POST", "/guests/ada?room=a&room=b"))
		assert.Equal(t, "refund", lo.LastOrEmpty(office.calls))
		assert.Zero(t, db.Stats().InUse)
		requireBooked(t, db, 0)
	}
}

func TestChildSpanKeepsItsUndos(t *testing.T) {
	for rooms, want := range map[string][]string{
		"a":            {"hold Unset []", "POST /guests/{name} Error [charge: declined]"},
		"a&room=taken": {"hold Error [[1]: sold out]", "POST /guests/{name} Error [[1]: sold out]"},
	} {
		recorder, db := tracetest.NewSpanRecorder(), openSQLite(t)
		otel.SetTracerProvider(sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(recorder)))
		openHotel(t, db, map[string]error{"charge": errCard}, "").request("POST", "/guests/ada?room="+rooms)
		requireBooked(t, db, 0)

		spans := recorder.Ended()
		require.Equal(t, want, lo.Map(spans, func(span sdktrace.ReadOnlySpan, _ int) string {
			return fmt.Sprint(span.Name(), " ", span.Status().Code, " ", exceptions(span))
		}))
		assert.Equal(t, spans[1].SpanContext(), spans[0].Parent())
	}
}

func exceptions(span sdktrace.ReadOnlySpan) []string {
	return lo.Map(span.Events(), func(event sdktrace.Event, _ int) string {
		attributes := attribute.NewSet(event.Attributes...)
		message, _ := attributes.Value("exception.message")
		return message.AsString()
	})
}

func TestSpanThatAnExitCrossesIsToldTheTruth(t *testing.T) {
	recorder := tracetest.NewSpanRecorder()
	got := result.Do(func(s *result.Scope) int {
		_, span := sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(recorder)).Tracer("").Start(t.Context(), "flow")
		defer span.End()
		return s.Try(0, errOutage) //nolint:resultcheck // the mistake is under test
	})
	assert.Equal(t, result.Err[int](errOutage), got)
	assert.Contains(t, exceptions(recorder.Ended()[0])[0], "a Scope is leaving its Do early, with the failure: outage")
}

func TestOnlyRefusalsGetARefusalsAnswer(t *testing.T) {
	declinedAnd := func(cleanUp func(*result.Scope)) error {
		return result.Do(func(s *result.Scope) int { cleanUp(s); return s.Try(0, errCard) }).Err()
	}
	for want, errs := range map[int][]error{
		http.StatusPaymentRequired: {errCard, errors.Join(errCard, hotel.ErrSoldOut), declinedAnd(func(*result.Scope) {})},
		http.StatusInternalServerError: {
			declinedAnd(func(s *result.Scope) { s.Defer(func() error { return errOutage }) }),
			declinedAnd(func(s *result.Scope) { s.Undo(t.Context(), func(context.Context) error { return errOutage }) }),
			declinedAnd(func(s *result.Scope) { s.Undo(t.Context(), func(context.Context) error { return errCard }) }),
			errors.Join(errCard, new(traverse.Error)),
			errors.Join(errCard, rule.Min(1)(0)),
			traverse.Abort(rule.Min(1)(0)),
			&errCard,
		},
	} {
		for _, err := range errs {
			assert.Equal(t, want, lo.T2(web.Answer(err)).A, err)
		}
	}
}

func TestRecoverAsMatchesTheVeryType(t *testing.T) {
	declined := result.Err[int](errCard)
	assert.Equal(t, declined, declined.RecoverAs(func(*hotel.Refusal) result.Result[int] { return result.Ok(1) }))
	assert.Equal(t, result.Ok(1), declined.RecoverAs(func(hotel.Refusal) result.Result[int] { return result.Ok(1) }))
}

package main_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/docs/examples/hotel/store"
	"github.com/otherwise/otherwise/docs/examples/hotel/web"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// These tests run the service of docs/services.md.

var (
	errOutage = errors.New("outage")
	errBug    = errors.New("bug") // a call panics with this
	errCard   = domain.Refusal{Status: http.StatusPaymentRequired, Reason: "declined"}
)

// backOffice is a real store and a bank. It notes the calls, and fails those that it is told to.
type backOffice struct {
	store.SQL
	failing map[string]error
	calls   []string
}

func (b *backOffice) call(name string) error {
	b.calls = append(b.calls, name)
	if errors.Is(b.failing[name], errBug) {
		panic(errBug)
	}
	return b.failing[name]
}

func (b *backOffice) Charge(context.Context, domain.Booking) error { return b.call("charge") }
func (b *backOffice) Refund(context.Context, string) error         { return b.call("refund") }

func (b *backOffice) Room(ctx context.Context, name string) (option.Option[domain.Room], error) {
	if b.call("find "+name) != nil { // so that the real query fails
		ended, cancel := context.WithCancel(ctx)
		cancel()
		ctx = ended
	}
	return b.SQL.Room(ctx, name)
}

func (b *backOffice) Hold(ctx context.Context, id string, room domain.Room) error {
	if err := b.call("hold " + room.Name); err != nil {
		return err
	}
	return b.SQL.Hold(ctx, id, room)
}

func (b *backOffice) request(method, target string) string {
	return serve(domain.Hotel{Store: b, Bank: b}, httptest.NewRequest(method, target, nil))
}

// serve returns the status and the body of the answer.
func serve(h domain.Hotel, r *http.Request) string {
	w := httptest.NewRecorder()
	web.Handler(h).ServeHTTP(w, r)
	return fmt.Sprint(w.Code, " ", w.Body)
}

func openHotel(t *testing.T, db *sql.DB, failing map[string]error) *backOffice {
	fill(t, db)
	return &backOffice{SQL: store.SQL{DB: db}, failing: failing}
}

func requireBooked(t *testing.T, db *sql.DB, rooms int) {
	t.Helper()
	found := inTables(t, db)
	require.Subset(t, found, otherGuest)
	require.Len(t, found, len(otherGuest)+2*rooms, "a hold and a booking for each room")
}

func TestServiceAnswersAndUndoes(t *testing.T) {
	for name, c := range map[string]struct {
		rooms, want, lastCall string
		failing               map[string]error
	}{
		"booked":                           {"a&room=b", "200 2 booked", "charge", nil},
		"unknown rooms":                    {"x&room=a&room=y", "422 rooms[0]: no such room; rooms[2]: no such room", "find y", nil},
		"a room twice":                     {"a&room=x&room=a", "422 rooms[1]: no such room; rooms[2]: must not be repeated", "find x", nil},
		"unknown, then an outage":          {"x&room=a&room=b", "500 internal error", "find a", map[string]error{"find a": errOutage}},
		"sold out":                         {"a&room=taken", "409 sold out", "hold taken", nil},
		"sold out and an outage":           {"a&room=taken&room=b", "500 internal error", "hold b", map[string]error{"hold b": errOutage}},
		"a panic":                          {"a&room=b", "500 internal error", "refund", map[string]error{"charge": errBug}},
		"declined, and the bank goes down": {"a&room=b", "500 internal error", "refund", map[string]error{"charge": errCard, "refund": errOutage}},
		"declined":                         {"a&room=b", "402 declined", "refund", map[string]error{"charge": errCard}},
	} {
		t.Run(name, func(t *testing.T) {
			onEachDatabase(t, func(t *testing.T, db *sql.DB) {
				office := openHotel(t, db, c.failing)
				assert.Equal(t, c.want, office.request("POST", "/guests/ada?room="+c.rooms))
				assert.Equal(t, c.lastCall, lo.LastOrEmpty(office.calls))
				requireBooked(t, db, lo.Ternary(name == "booked", 2, 0))
			})
		})
	}
}

func TestServiceWantsARoom(t *testing.T) {
	office := openHotel(t, openSQLite(t), nil)
	assert.Equal(t, "422 rooms: must have at least 1 item", office.request("POST", "/guests/ada"))
	assert.Empty(t, office.calls)
}

func TestServiceLooksUpARoom(t *testing.T) {
	office := openHotel(t, openSQLite(t), map[string]error{"find b": errOutage})
	assert.Equal(t, "200 100", office.request("GET", "/rooms/a"))
	assert.Equal(t, "404 no such room", office.request("GET", "/rooms/x"))
	assert.Equal(t, "500 internal error", office.request("GET", "/rooms/b"))
}

func TestServiceUndoesAfterAFailedTransaction(t *testing.T) {
	for _, constraint := range []string{"unique (guest)", "unique (guest) initially deferred"} { // the second row fails, or the commit
		db := openPostgres(t)
		exec(t, db, "alter table bookings add "+constraint)
		office := openHotel(t, db, nil)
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
		openHotel(t, db, map[string]error{"charge": errCard}).request("POST", "/guests/ada?room="+rooms)
		requireBooked(t, db, 0)

		spans := recorder.Ended()
		require.Equal(t, want, lo.Map(spans, func(span sdktrace.ReadOnlySpan, _ int) string {
			return fmt.Sprint(span.Name(), " ", span.Status().Code, " ", exceptions(span))
		}))
		assert.Equal(t, spans[1].SpanContext(), spans[0].Parent())
	}
}

func TestSpanOfAPanicIsAnError(t *testing.T) {
	recorder := tracetest.NewSpanRecorder()
	otel.SetTracerProvider(sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(recorder)))
	assert.PanicsWithValue(t, "bug", func() { _ = domain.Traced(t.Context(), "hold", func(context.Context) error { panic("bug") }) })
	assert.Equal(t, codes.Error, recorder.Ended()[0].Status().Code)
	assert.Equal(t, []string{"bug"}, exceptions(recorder.Ended()[0]))
}

func TestPanicIsLoggedWithItsStackAndTheFailedUndo(t *testing.T) {
	var logged strings.Builder
	log.SetOutput(&logged) // where slog's default handler writes
	defer log.SetOutput(os.Stderr)
	openHotel(t, openSQLite(t), map[string]error{"charge": errBug, "refund": errOutage}).request("POST", "/guests/ada?room=a")
	assert.Regexp(t, `panic: bug.*undo failed: refund: outage.*stack=.*backOffice\)\.Charge`, logged.String())
}

// silentBank never answers.
type silentBank struct{}

func (silentBank) Charge(ctx context.Context, _ domain.Booking) error { <-ctx.Done(); return ctx.Err() }
func (silentBank) Refund(ctx context.Context, _ string) error         { <-ctx.Done(); return ctx.Err() }

func TestEachUndoHasItsOwnTimeAfterATimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db, start := openSQLite(t), time.Now()
		_, err := domain.Hotel{Store: openHotel(t, db, nil), Bank: silentBank{}}.Book(t.Context(), "ada", []string{"a"})
		require.ErrorIs(t, err, result.ErrUndo)
		assert.Equal(t, time.Minute, time.Since(start), "the charge, and then the refund")
		requireBooked(t, db, 0)
	})
}

func exceptions(span sdktrace.ReadOnlySpan) []string {
	return lo.Map(span.Events(), func(event sdktrace.Event, _ int) string {
		attributes := attribute.NewSet(event.Attributes...)
		message, _ := attributes.Value("exception.message")
		return regexp.MustCompile(`^booking \S+: `).ReplaceAllString(message.AsString(), "")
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
		http.StatusPaymentRequired: {errCard, errors.Join(errCard, domain.ErrSoldOut), declinedAnd(func(*result.Scope) {})},
		http.StatusInternalServerError: {
			declinedAnd(func(s *result.Scope) { s.Defer(func() error { return errOutage }) }),
			declinedAnd(func(s *result.Scope) { s.Undo(t.Context(), func(context.Context) error { return errOutage }) }),
			declinedAnd(func(s *result.Scope) { s.Undo(t.Context(), func(context.Context) error { return errCard }) }),
			errors.Join(errCard, new(traverse.Error)),
			errors.Join(errCard, rule.Min(1)(0)),
			traverse.Abort(rule.Min(1)(0)),
			&errCard,
			&result.PanicError{Value: errCard},
			errors.Join(errCard, &result.PanicError{Value: errCard}),
		},
	} {
		for _, err := range errs {
			assert.Equal(t, want, lo.T2(web.Answer(err)).A, err)
		}
	}
}

func TestRecoverAsMatchesTheVeryType(t *testing.T) {
	declined := result.Err[int](errCard)
	assert.Equal(t, declined, declined.RecoverAs(func(*domain.Refusal) result.Result[int] { return result.Ok(1) }))
	assert.Equal(t, result.Ok(1), declined.RecoverAs(func(domain.Refusal) result.Result[int] { return result.Ok(1) }))
}

package main_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/docs/examples/hotel/store"
	"github.com/otherwise/otherwise/option"
)

// A world is a real store, and a bank behind an HTTP server, whose calls go wrong on a fixed schedule.
//
// A hang-up needs no clock. The other side hangs the guest up as it starts to work, and then looks at the
// context of the call. If that lives, it finishes and replies. If that has ended, the caller has stopped
// waiting, so the work lands at the worst time: after Book has returned.

type fault string

const (
	failsBefore  fault = "fails before its effect"
	failsAfter   fault = "takes effect and then fails"
	hangUp       fault = "takes effect after a hang-up"
	landsLate    fault = "loses its connection, and takes effect after its undo"
	panicsBefore fault = "panics before its effect"
	panicsAfter  fault = "takes effect and then panics"
)

type world struct {
	t      *testing.T
	store  store.SQL
	faults map[string]fault // by the name of the call
	hangUp func()           // ends the guest's request
	bank   *httptest.Server
	struck []string          // the calls that have met their fault
	during func(call string) // runs inside each call, before and after the other side's work

	mu       sync.Mutex      // guards the rest, which the bank's server uses too
	caller   context.Context // of the call to the bank that is under way
	ledger   map[string]string
	refunded map[string]bool
	late     []func() // the work that lands after Book has returned
}

func newWorld(t *testing.T, tables store.SQL, faults map[string]fault, hangUp func()) *world {
	fill(t, tables.DB)
	w := &world{t: t, store: tables, faults: faults, hangUp: hangUp, during: func(string) {}, ledger: map[string]string{"other": "400"}}
	w.refunded = map[string]bool{}
	w.bank = httptest.NewServer(http.HandlerFunc(w.serveBank))
	return w
}

// settle lets the late work land, and returns a line for each hold, booking and charge.
func (w *world) settle() []string {
	w.bank.Close() // which waits for its handlers
	for _, work := range w.late {
		work()
	}
	return w.lines()
}

func (w *world) lines() []string {
	lines := inTables(w.t, w.store.DB)
	for id, cents := range w.ledger {
		lines = append(lines, id+" pays "+cents)
	}
	return lines
}

// work is the other side of a call.
func (w *world) work(caller context.Context, name string, effect func(context.Context) error) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch w.faults[name] {
	case failsBefore:
		return errOutage
	case failsAfter:
		return errors.Join(effect(caller), errOutage)
	case landsLate:
		w.late = append(w.late, func() { _ = effect(context.Background()) })
		return errOutage
	case hangUp:
		w.hangUp()
		if caller.Err() != nil {
			w.late = append(w.late, func() { _ = effect(context.Background()) }) // nobody hears the outcome
			return caller.Err()
		}
	}
	return effect(caller)
}

// call is the hotel's side of one.
func (w *world) call(name string, send func() error) error {
	if w.faults[name] != "" {
		w.struck = append(w.struck, name)
	}
	if w.faults[name] == panicsBefore {
		panic("bug")
	}
	w.during(name)
	err := send()
	w.during(name)
	if w.faults[name] == panicsAfter {
		panic("bug")
	}
	return err
}

func (w *world) callStore(ctx context.Context, name string, effect func(context.Context) error) error {
	return w.call(name, func() error { return w.work(ctx, name, effect) })
}

func (w *world) Room(ctx context.Context, name string) (found option.Option[domain.Room], err error) {
	err = w.callStore(ctx, "find "+name, func(ctx context.Context) (err error) {
		found, err = w.store.Room(ctx, name)
		return err
	})
	return found, err
}

func (w *world) Hold(ctx context.Context, id string, room domain.Room) error {
	return w.callStore(ctx, "hold "+room.Name, func(ctx context.Context) error { return w.store.Hold(ctx, id, room) })
}

func (w *world) Release(ctx context.Context, id string) error {
	return w.callStore(ctx, "release", func(ctx context.Context) error { return w.store.Release(ctx, id) })
}

func (w *world) Save(ctx context.Context, booking domain.Booking) error {
	return w.callStore(ctx, "save", func(ctx context.Context) error { return w.store.Save(ctx, booking) })
}

func (w *world) Cancel(ctx context.Context, id string) error {
	return w.callStore(ctx, "cancel", func(ctx context.Context) error { return w.store.Cancel(ctx, id) })
}

func (w *world) Claim(ctx context.Context, claim domain.Claim) (stored domain.Claim, err error) {
	err = w.callStore(ctx, "claim", func(ctx context.Context) (err error) {
		stored, err = w.store.Claim(ctx, claim)
		return err
	})
	return stored, err
}

func (w *world) MarkDone(ctx context.Context, id string) error {
	return w.callStore(ctx, "mark", func(ctx context.Context) error { return w.store.MarkDone(ctx, id) })
}

func (w *world) GiveUp(ctx context.Context, id string) error {
	return w.callStore(ctx, "give up", func(ctx context.Context) error { return w.store.GiveUp(ctx, id) })
}

func (w *world) Charge(ctx context.Context, booking domain.Booking) error {
	return w.callBank(ctx, "charge", "id="+booking.ID+"&cents="+price(booking))
}

func price(booking domain.Booking) string {
	return fmt.Sprint(lo.SumBy(booking.Rooms, func(room domain.Room) int { return room.Cents }))
}

func (w *world) Refund(ctx context.Context, id string) error {
	return w.callBank(ctx, "refund", "id="+id)
}

func (w *world) callBank(ctx context.Context, name, query string) error {
	w.mu.Lock()
	w.caller = ctx
	w.mu.Unlock()
	return w.call(name, func() error {
		response, err := w.bank.Client().Do(lo.Must(http.NewRequestWithContext(ctx, http.MethodPost, w.bank.URL+"/"+name+"?"+query, nil)))
		if err != nil {
			return err
		}
		assert.Equal(w.t, http.StatusOK, response.StatusCode)
		return response.Body.Close()
	})
}

// serveBank drops the connection in place of any reply but a success.
func (w *world) serveBank(_ http.ResponseWriter, r *http.Request) {
	w.mu.Lock()
	caller := w.caller
	w.mu.Unlock()
	name, query := r.URL.Path[1:], r.URL.Query()
	err := w.work(caller, name, func(context.Context) error {
		switch id := query.Get("id"); {
		case name == "refund":
			delete(w.ledger, id)
			w.refunded[id] = true
		case w.refunded[id]: // as domain.Bank promises
			return errors.New("refunded")
		default:
			w.ledger[id] = query.Get("cents")
		}
		return nil
	})
	if err != nil {
		panic(http.ErrAbortHandler)
	}
}

// sound returns a hotel on the same tables and the same ledger, in which nothing goes wrong.
func (w *world) sound() domain.Hotel { return domain.Hotel{Store: w.store, Bank: soundBank{w}} }

type soundBank struct{ w *world }

func (b soundBank) Charge(_ context.Context, booking domain.Booking) error {
	b.w.mu.Lock()
	defer b.w.mu.Unlock()
	b.w.ledger[booking.ID] = price(booking)
	return nil
}

func (b soundBank) Refund(_ context.Context, id string) error {
	b.w.mu.Lock()
	defer b.w.mu.Unlock()
	delete(b.w.ledger, id)
	return nil
}

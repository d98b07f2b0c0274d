package domain

import (
	"context"
	"time"
	"uuid"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// timeout limits the effects of one booking together, and then each of its undos and each write of its claim.
const timeout = 30 * time.Second

// Book holds the rooms, takes the payment and stores the booking. If it fails, it undoes all three.
//
// Something may be left if the error matches [result.ErrUndo], if a write to the Store that has timed out or
// lost its connection lands after its undo, or if the process crashes. The error names the booking's id.
func (h Hotel) Book(ctx context.Context, guest string, names []string) (Booking, error) {
	if err := checkNames(guest, names); err != nil {
		return Booking{}, err
	}
	id := uuid.New().String() // new for each attempt, so that no undo can touch an earlier one
	return h.attempt(ctx, id, guest, names)
}

func (h Hotel) attempt(ctx context.Context, id, guest string, names []string) (Booking, error) {
	return result.Catch(func() (Booking, error) {
		return result.Do(func(s *result.Scope) Booking { return h.book(ctx, s, id, guest, names) }).Get()
	}).Wrap("booking " + id).Get()
}

func (h Hotel) book(ctx context.Context, s *result.Scope, id, guest string, names []string) Booking {
	rooms := s.Try(h.find(ctx, names))
	booking := Booking{ID: id, Guest: guest, Rooms: rooms}

	// From the first effect on, a hang-up stops no step.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), timeout)
	defer cancel()

	s.Wrap("release").Undo(ctx, undoByID(h.Store.Release, id))
	s.Check(Traced(ctx, "hold", func(ctx context.Context) error { return h.hold(ctx, booking) }))

	s.Wrap("refund").Undo(ctx, undoByID(h.Bank.Refund, id))
	s.Wrap("charge").Check(h.Bank.Charge(ctx, booking))

	s.Wrap("cancel").Undo(ctx, undoByID(h.Store.Cancel, id))
	s.Wrap("save").Check(h.Store.Save(ctx, booking))
	return booking
}

func (h Hotel) hold(ctx context.Context, booking Booking) error {
	return traverse.All.Each(booking.Rooms, func(room Room) error { return h.Store.Hold(ctx, booking.ID, room) })
}

// undoByID gives an undo a timeout of its own.
func undoByID(undo func(context.Context, string) error, id string) func(context.Context) error {
	return func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		return undo(ctx, id)
	}
}

// Package hotel is the domain of the service that docs/services.md shows.
package hotel

import (
	"context"
	"net/http"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// Room is let for one price.
type Room struct {
	Name  string
	Cents int
}

// Refusal is a sound request that the hotel turns down.
type Refusal struct {
	Status int
	Reason string
}

func (r Refusal) Error() string { return r.Reason }

// ErrSoldOut is what a Store returns for a room that is held already.
var ErrSoldOut = Refusal{http.StatusConflict, "sold out"}

// Store keeps the rooms and the bookings.
type Store interface {
	Room(ctx context.Context, name string) (option.Option[Room], error)
	Hold(ctx context.Context, room Room) error
	Release(ctx context.Context, room Room) error
	Save(ctx context.Context, guest string, rooms []Room) error
}

// Bank takes the payment for rooms, and gives it back.
type Bank interface {
	Charge(ctx context.Context, guest string, rooms []Room) error
	Refund(ctx context.Context, guest string, rooms []Room) error
}

// Hotel takes bookings.
type Hotel struct {
	Store Store
	Bank  Bank
}

// Book holds the rooms, takes the payment and stores the booking, or else does none of these.
func (h Hotel) Book(ctx context.Context, guest string, names []string) ([]Room, error) {
	return result.Do(func(s *result.Scope) []Room {
		rooms := s.Try(h.find(ctx, names))
		s.Check(Traced(ctx, "hold", func(ctx context.Context) error { return h.hold(ctx, s, rooms) }))
		s.Wrap("charge").Check(h.Bank.Charge(ctx, guest, rooms))
		s.Wrap("refund").Undo(ctx, func(ctx context.Context) error { return h.Bank.Refund(ctx, guest, rooms) })
		s.Wrap("save").Check(h.Store.Save(ctx, guest, rooms))
		return rooms
	}).Get()
}

func (h Hotel) hold(ctx context.Context, s *result.Scope, rooms []Room) error {
	return traverse.All.Each(rooms, func(room Room) error {
		err := h.Store.Hold(ctx, room)
		if err == nil {
			s.Undo(ctx, func(ctx context.Context) error { return h.Store.Release(ctx, room) })
		}
		return err
	})
}

var errNoRoom = &rule.Violation{Code: "room", Message: "no such room"}

func (h Hotel) find(ctx context.Context, names []string) ([]Room, error) {
	rooms, err := traverse.All.Slice(names, func(name string) result.Result[Room] {
		found, err := h.Store.Room(ctx, name)
		if err != nil {
			return result.Err[Room](traverse.Abort(err))
		}
		return found.OkOr(errNoRoom)
	}).Get()
	return rooms, traverse.ErrorAt("rooms", err)
}

// Room returns the room that a URL names.
func (h Hotel) Room(ctx context.Context, name string) (Room, error) {
	found, err := h.Store.Room(ctx, name)
	if err != nil {
		return Room{}, err
	}
	return found.OkOr(Refusal{http.StatusNotFound, "no such room"}).Get()
}

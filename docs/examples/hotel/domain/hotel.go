// Package domain has the rules of the hotel that docs/services.md shows.
package domain

import (
	"context"
	"errors"
	"fmt"
	"math"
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

// Booking is one attempt to book rooms. The store and the bank file what they do for it under its ID.
type Booking struct {
	ID    string
	Guest string
	Rooms []Room
}

// Refusal is a request that the hotel turns down, through no fault of its own.
type Refusal struct {
	Status int
	Reason string
}

func (r Refusal) Error() string { return r.Reason }

// ErrSoldOut is what a Store returns for a room that is held already.
var ErrSoldOut = Refusal{http.StatusConflict, "sold out"}

// Store keeps the rooms and the bookings. Release undoes each Hold for a booking's id, and Cancel undoes
// its Save. Both succeed if there is nothing to undo.
type Store interface {
	Room(ctx context.Context, name string) (option.Option[Room], error)
	Hold(ctx context.Context, id string, room Room) error
	Release(ctx context.Context, id string) error
	Save(ctx context.Context, booking Booking) error
	Cancel(ctx context.Context, id string) error

	// Claim stores a claim unless the guest's key has one, and returns the one that the key then has.
	Claim(ctx context.Context, claim Claim) (Claim, error)
	MarkDone(ctx context.Context, id string) error
	GiveUp(ctx context.Context, id string) error // succeeds if that attempt has no claim
}

// Bank takes the payment for a booking, and gives it back. Refund succeeds if nothing was charged under that id.
//
// Once it has refunded an id, it must refuse to charge it. A charge that has lost its connection may
// arrive after its refund, and would then stand beside that of a repeated request.
type Bank interface {
	Charge(ctx context.Context, booking Booking) error
	Refund(ctx context.Context, id string) error
}

// Hotel takes bookings.
type Hotel struct {
	Store Store
	Bank  Bank
}

var errNoRoom = &rule.Violation{Code: "room", Message: "no such room"}

func (h Hotel) find(ctx context.Context, names []string) ([]Room, error) {
	if err := rule.Count[string](1, math.MaxInt)(names); err != nil {
		return nil, traverse.ErrorAt("rooms", err)
	}
	unique := rule.Unique[string]()
	rooms, err := traverse.All.Slice(names, func(name string) result.Result[Room] {
		if err := unique(name); err != nil {
			return result.Err[Room](err)
		}
		found, err := h.lookUp(ctx, name)
		if err != nil {
			return result.Err[Room](traverse.Abort(err))
		}
		return found.OkOr(errNoRoom)
	}).Get()
	return rooms, traverse.ErrorAt("rooms", err)
}

// Room returns the room that a URL names.
func (h Hotel) Room(ctx context.Context, name string) (Room, error) {
	notFound := Refusal{http.StatusNotFound, "no such room"}
	if checkName(name) != nil {
		return Room{}, notFound
	}
	found, err := h.lookUp(ctx, name)
	if err != nil {
		return Room{}, err
	}
	return found.OkOr(notFound).Get()
}

// errHungUp has the status that nginx logs for a client that has gone.
var errHungUp = Refusal{499, "the client has hung up"}

// lookUp asks the store for a room. A hang-up stops that, which is no fault of the hotel's.
func (h Hotel) lookUp(ctx context.Context, name string) (option.Option[Room], error) {
	found, err := h.Store.Room(ctx, name)
	if err != nil && errors.Is(ctx.Err(), context.Canceled) {
		return found, fmt.Errorf("%w: %w", errHungUp, err)
	}
	return found, err
}

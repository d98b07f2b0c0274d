package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
)

// demoBank stands for a bank in another process, and misbehaves on request. It goes by the booking's id,
// and serves one request at a time.
type demoBank struct {
	charged  map[string]int // in cents
	refunded map[string]bool
}

func newDemoBank() demoBank {
	return demoBank{charged: map[string]int{}, refunded: map[string]bool{}}
}

func (b demoBank) Charge(_ context.Context, booking domain.Booking) error {
	if b.refunded[booking.ID] {
		return errors.New("the charge has come after its refund")
	}
	cents := lo.SumBy(booking.Rooms, func(room domain.Room) int { return room.Cents })
	if cents > 50_000 {
		return domain.Refusal{Status: http.StatusPaymentRequired, Reason: "declined"}
	}
	b.charged[booking.ID] = cents
	fmt.Println("(the bank charges", cents, "cents)")
	if booking.Guest == "unlucky" {
		return errors.New("the bank's reply was lost")
	}
	return nil
}

func (b demoBank) Refund(_ context.Context, id string) error {
	b.refunded[id] = true
	if cents, ok := b.charged[id]; ok {
		delete(b.charged, id)
		fmt.Println("(the bank refunds", cents, "cents)")
	}
	return nil
}

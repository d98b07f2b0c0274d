package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
)

// demoBank stands for a bank in another process, and misbehaves on request. It has the cents that it
// has charged, by the booking's id. It serves one request at a time.
type demoBank map[string]int

func (b demoBank) Charge(_ context.Context, booking domain.Booking) error {
	cents := lo.SumBy(booking.Rooms, func(room domain.Room) int { return room.Cents })
	if cents > 50_000 {
		return domain.Refusal{Status: http.StatusPaymentRequired, Reason: "declined"}
	}
	b[booking.ID] = cents
	fmt.Println("(the bank charges", cents, "cents)")
	if booking.Guest == "unlucky" {
		return errors.New("the bank's reply was lost")
	}
	return nil
}

func (b demoBank) Refund(_ context.Context, id string) error {
	if cents, ok := b[id]; ok {
		delete(b, id)
		fmt.Println("(the bank refunds", cents, "cents)")
	}
	return nil
}

package result_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/otherwise/otherwise/result"
)

func ExampleScope_Undo() {
	// These stand for a bank in another process. It takes the money, but its reply is lost.
	ledger := map[string]int{}
	charge := func(_ context.Context, id string) error { ledger[id] = 900; return errors.New("no reply") }
	refund := func(_ context.Context, id string) error { delete(ledger, id); return nil }

	pay := func(ctx context.Context, id string) error {
		return result.Do(func(s *result.Scope) string {
			ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
			defer cancel()
			s.Undo(ctx, func(ctx context.Context) error {
				ctx, cancel := context.WithTimeout(ctx, time.Minute)
				defer cancel()
				return refund(ctx, id)
			})
			s.Check(charge(ctx, id))
			return "paid"
		}).Err()
	}
	fmt.Println(pay(context.Background(), "B17"), ledger)

	refund = func(context.Context, string) error { return errors.New("the bank is down") }
	err := pay(context.Background(), "B18")
	fmt.Println(errors.Is(err, result.ErrUndo), err, ledger)
	// Output:
	// no reply map[]
	// true no reply
	// undo failed: the bank is down map[B18:900]
}

func ExampleScope_Wrap() {
	down := errors.New("connection refused")
	reserve := func(s *result.Scope) { s.Wrap("hold").Check(down) }

	fmt.Println(result.Do(func(s *result.Scope) string {
		s.Wrap("release").Undo(context.Background(), func(context.Context) error { return down })
		reserve(s.Wrap("seat"))
		return "ticket"
	}).Err())
	// Output:
	// seat: hold: connection refused
	// undo failed: release: connection refused
}

package result_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/result"
)

func ExampleScope_Undo() {
	declined := errors.New("declined")
	book := func(release func(context.Context) error) error {
		return result.Do(func(s *result.Scope) string {
			s.Undo(context.Background(), release) // the seat is held by now
			s.Check(declined)
			return "ticket"
		}).Err()
	}
	fmt.Println(book(func(context.Context) error { fmt.Println("seat released"); return nil }))

	err := book(func(context.Context) error { return errors.New("seats are down") })
	fmt.Println(errors.Is(err, result.ErrUndo), err)
	// Output:
	// seat released
	// declined
	// true declined
	// undo failed: seats are down
}

func ExampleScope_Wrap() {
	down := errors.New("connection refused")
	reserve := func(s *result.Scope) { s.Wrap("hold").Check(down) }

	fmt.Println(result.Do(func(s *result.Scope) string {
		s.Wrap("charge").Check(nil)
		s.Wrap("refund").Undo(context.Background(), func(context.Context) error { return down })
		reserve(s.Wrap("seat"))
		return "ticket"
	}).Err())
	// Output:
	// seat: hold: connection refused
	// undo failed: refund: connection refused
}

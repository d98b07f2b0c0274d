package hidden

import (
	"fmt"

	"example.com/testdata/hidden/bank"
	"example.com/testdata/hidden/plain"

	"github.com/otherwise/otherwise/result"
)

func notify(int) error { return nil }

func noStepFollows(first bool) []error {
	return []error{
		bank.Run(func(s *result.Scope) { s.Check(call(ctx)); fmt.Println(s.Wrap("x").Bind(pay(s.Try(1, nil)))) }),
		bank.Run(func(s *result.Scope) { s.Defer(payLast); s.Check(plain.Traced(ctx, payAll)) }),
		bank.Run(func(s *result.Scope) { _ = pay(1) }),
		bank.Run(func(s *result.Scope) { var paid = pay(1); s.Bind(paid.Wrap("x")) }),
		bank.Run(func(s *result.Scope) { n, err := pay(1).Get(); s.Check(err); fmt.Println(n) }),
		bank.Run(func(s *result.Scope) {
			if err := payAll(ctx); err != nil {
				s.Check(fmt.Errorf("pay: %w", err))
			}
		}),
		bank.Run(func(s *result.Scope) {
			if first {
				s.Bind(pay(1))
			} else {
				s.Check(call(ctx))
			}
		}),
		bank.Run(func(s *result.Scope) {
			for range 2 {
				if s.Check(call(ctx)); first {
					s.Bind(pay(1))
					return
				}
			}
			s.Check(call(ctx))
		}),
	}
}

type flow struct{ scope *result.Scope }

func (f *flow) finish() { f.scope.Check(call(ctx)) }

func aStepFollows(first bool, unknown func(*result.Scope)) []error {
	return []error{
		bank.Run(func(s *result.Scope) { s.Undo(ctx, call); s.Bind(pay(1)); s.Undo(ctx, call); s.Check(call(ctx)) }), // want `forgets its Undo`

		bank.Run(func(s *result.Scope) { s.Check(notify(s.Bind(pay(1)))) }),                                 // want `forgets its Undo`
		bank.Run(func(s *result.Scope) { paid := pay(1); s.Check(notify(s.Bind(paid))) }),                   // want `forgets its Undo`
		bank.Run(func(s *result.Scope) { n := pay(1).OrZero(); s.Check(notify(n)) }),                        // want `forgets its Undo`
		bank.Run(func(s *result.Scope) { err := payAll(ctx); s.Check(call(ctx)); s.Check(err) }),            // want `forgets its Undo`
		bank.Run(func(s *result.Scope) { s.Bind(pay(1)); unknown(s) }),                                      // want `forgets its Undo`
		bank.Run(func(s *result.Scope) { f := &flow{s}; s.Bind(pay(1)); f.finish() }),                       // want `forgets its Undo`
		bank.Run(func(s *result.Scope) { later := func() { s.Check(call(ctx)) }; s.Bind(pay(1)); later() }), // want `forgets its Undo`
		bank.Run(func(s *result.Scope) {
			for range 2 {
				s.Bind(pay(1)) // want `forgets its Undo`
			}
		}),
		bank.Run(func(s *result.Scope) {
			switch {
			case first:
				s.Bind(pay(1)) // want `forgets its Undo`
			}
			s.Check(call(ctx))
		}),
		bank.Run(func(s *result.Scope) {
			s.Bind(result.Do(func(own *result.Scope) int { // want `forgets its Undo`
				return own.Bind(pay(1))
			}))
			s.Check(call(ctx))
		}),
	}
}

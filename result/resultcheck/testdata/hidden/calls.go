// Package hidden runs Dos that have an Undo amid the steps of another Scope.
package hidden

import (
	"context"

	"example.com/testdata/hidden/bank"
	"example.com/testdata/hidden/gateway"
	"example.com/testdata/hidden/plain"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

var (
	ctx  = context.Background()
	call = bank.Call
)

func hold(s *result.Scope) int { s.Undo(ctx, call); return s.Try(1, call(ctx)) }

func pay(int) result.Result[int] { return result.Do(hold) }

func payAll(context.Context) error { return pay(1).Err() }

func payLast() error {
	return result.Do(func(s *result.Scope) int { return s.Bind(pay(1)) }).Err()
}

func howeverTheResultIsUsed(s *result.Scope) {
	s.Undo(ctx, call)
	s.Bind(pay(1)) // want `runs a Do that forgets its Undo.*have the helper take this Scope.*//nolint:resultcheck if an Undo of this Scope covers it`
	s.Undo(ctx, call)
	s.Wrap("x").Check(payAll(ctx))      // want `forgets its Undo`
	if err := payAll(ctx); err != nil { // want `forgets its Undo`
		s.Check(err)
	}
	_ = payLast()          // want `forgets its Undo`
	_ = result.Do(hold)    // want `forgets its Undo`
	if !gateway.Pay(ctx) { // want `forgets its Undo`
		return
	}
	s.Check(bank.Client[int]{}.Pay(ctx)) // want `forgets its Undo`
}

func handedToACall(s *result.Scope, client bank.Client[int]) {
	s.Check(plain.Traced(ctx, payAll))     // want `forgets its Undo`
	s.Check(plain.Traced(ctx, client.Pay)) // want `forgets its Undo`
	s.Bind(traverse.Slice([]int{1}, pay))  // want `forgets its Undo`
	s.Bind(result.Ok(1).FlatMap(pay))      // want `forgets its Undo`
	s.Check(plain.Traced(ctx, func(ctx context.Context) error {
		return payAll(ctx) // want `forgets its Undo`
	}))
}

func inClosures() error {
	outside := func() error { return payAll(ctx) }
	return bank.Run(func(s *result.Scope) {
		inside := func() error { return payAll(ctx) } // want `forgets its Undo`
		s.Check(inside())
		s.Check(outside()) // want `forgets its Undo`
		s.Check(call(ctx))
	})
}

func covered(s *result.Scope) {
	s.Undo(ctx, call)
	s.Bind(pay(1)) //nolint:resultcheck // the Undo above covers it
}

func sound(s *result.Scope, unknown func() error) {
	covered(s)
	hold(s)
	s.Bind(bank.Quote(ctx))
	s.Bind(result.Do(func(own *result.Scope) int { s.Undo(ctx, call); return own.Try(1, call(ctx)) }))
	s.Check(unknown())
	_ = bank.Later()
	println(len("a builtin"), min(1, 2), string(rune(1)), make([]int, 1))
}

func withoutAScope() error {
	if err := payAll(ctx); err != nil {
		return err
	}
	return call(ctx)
}

func limited(f func(context.Context) error) func(context.Context) error { return f }

func inCleanUps(s *result.Scope) {
	s.Undo(ctx, payAll)
	s.Undo(ctx, limited(limited(payAll)))
	s.Undo(ctx, func(ctx context.Context) error { return plain.Traced(ctx, payAll) })
	s.Defer(func() error { return payLast() })
	refund := func(ctx context.Context) error { return payAll(ctx) }
	wrapped := limited(refund)
	s.Undo(ctx, wrapped)

	both := func(ctx context.Context) error { return payAll(ctx) } // want `forgets its Undo`
	s.Undo(ctx, both)
	s.Check(both(ctx))
}

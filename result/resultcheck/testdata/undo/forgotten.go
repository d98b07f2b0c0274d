package undo

import (
	"context"

	"github.com/otherwise/otherwise/result"
)

func pay(ctx context.Context) result.Result[int] {
	return result.Do(func(s *result.Scope) int {
		s.Check(call(ctx))
		s.Wrap("refund").Undo(ctx, call)
		s.Check(call(ctx))
		return 1
	})
}

func hold(ctx context.Context, s *result.Scope) { s.Undo(ctx, call) }

func book(ctx context.Context) (int, error) {
	return result.Do(func(s *result.Scope) int { hold(ctx, s); s.Check(call(ctx)); return 1 }).Get()
}

func quote(ctx context.Context, n int) result.Result[int] {
	if n > 0 {
		return quote(ctx, n-1)
	}
	return result.Do(func(s *result.Scope) int { s.Check(call(ctx)); return 1 })
}

func notify(int) error { return nil }

func noRefund(ctx context.Context, s *result.Scope, again bool) {
	s.Undo(ctx, call)
	s.Check(call(ctx))
	s.Bind(pay(ctx)) // want `forgets its Undo once it succeeds.*: have that function take this Scope .*, or give this Scope an Undo for it`
	if again {
		s.Wrap("x").Try(book(ctx)) // want `forgets its Undo`
	}
	paid := pay(ctx).Wrap("pay")
	s.Check(notify(s.Bind(paid))) // want `forgets its Undo`
	for range 2 {
		s.Check(pay(ctx).Err()) // want `forgets its Undo`
	}
}

func refunded(ctx context.Context, s *result.Scope, first bool) int {
	s.Undo(ctx, call)
	s.Bind(pay(ctx))
	s.Bind(quote(ctx, 1))

	s.Bind(pay(ctx))
	s.Undo(ctx, call)
	s.Check(call(ctx))

	s.Bind(pay(ctx))
	hold(ctx, s)
	switch {
	case first:
		return s.Bind(pay(ctx))
	case !first:
		n := s.Bind(pay(ctx))
		return n
	}
	s.Check(call(ctx))
	if first {
		s.Bind(pay(ctx))
	} else {
		s.Check(call(ctx))
	}
	return 1
}

func undoAfterALookUp(ctx context.Context, s *result.Scope) {
	s.Check(call(ctx))
	s.Undo(ctx, call)
	s.Bind(pay(ctx))
	s.Check(call(ctx))
}

func undoOfTheHiddenDoItself(ctx context.Context, s *result.Scope) {
	held := result.Do(func(own *result.Scope) int { hold(ctx, own); return 1 })
	s.Bind(held) // want `forgets its Undo`
	s.Check(call(ctx))
}

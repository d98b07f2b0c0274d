// Package service hands its Scopes to the helpers of another package.
package service

import (
	"context"

	"example.com/testdata/service/kit"

	"github.com/otherwise/otherwise/result"
)

func forgottenUndos(ctx context.Context, s *result.Scope) {
	s.Bind(kit.Traced(ctx, func(ctx context.Context, s *result.Scope) int { // want `forgets its Undo`
		s.Undo(ctx, kit.Call)
		return s.Try(1, kit.Call(ctx))
	}))
	s.Bind(hold(ctx))     // want `forgets its Undo`
	s.Bind(kit.Book(ctx)) // want `forgets its Undo`
	s.Bind(kit.Traced(ctx, func(ctx context.Context, inner *result.Scope) int {
		s.Undo(ctx, kit.Call)
		return inner.Try(1, kit.Call(ctx))
	}))
	s.Check(kit.Call(ctx))
}

func hold(ctx context.Context) result.Result[int] {
	return kit.Traced(ctx, func(ctx context.Context, s *result.Scope) int { return s.Try(1, kit.Hold(ctx, s)) })
}

func undoThatCannotRun(ctx context.Context) result.Result[int] {
	return kit.Traced(ctx, func(ctx context.Context, s *result.Scope) int {
		s.Undo(ctx, kit.Call) // want `nothing can fail after this Undo`
		return 1
	})
}

func undoThatTheHelperMayRun(ctx context.Context) result.Result[int] {
	return kit.Retried(ctx, func(s *result.Scope) { s.Undo(ctx, kit.Call) })
}

func outerSteps(ctx context.Context, outer *result.Scope) {
	outer.Bind(kit.Traced(ctx, func(ctx context.Context, s *result.Scope) int {
		outer.Check(kit.Call(ctx)) // want `Check leaves by a panic, which kit.Traced does not see as an error: take the step on the Scope that this callback is given`
		kit.Pay(ctx, outer)        // want `a step in kit.Pay leaves by a panic, which kit.Traced does not see`
		kit.Pay(ctx, s)
		return s.Try(1, kit.Hold(ctx, outer))
	}))
	outer.Bind(result.Do(func(*result.Scope) int { return outer.Try(1, kit.Call(ctx)) }))
}

func charge(ctx context.Context, s *result.Scope) { kit.Charge(ctx, s) }

func callbacks(ctx context.Context, s *result.Scope, store kit.Store[int], unknown func(*result.Scope)) {
	s.Check(kit.WithTx(func() error {
		kit.Charge(ctx, s) // want `a step in kit.Charge leaves by a panic, which kit.WithTx does not see as an error: return the error`
		labelled := s.Wrap("x")
		kit.Pay(ctx, labelled) // want `a step in kit.Pay`
		charge(ctx, s)         // want `a step in service.charge`
		kit.Later(s)
		unknown(s)
		s.Defer(func() error { charge(ctx, s); return nil })
		return result.Do(func(own *result.Scope) int { // want `forgets its Undo`
			store.Save(s, own)
			store.Save(own, s)                 // want `a step in kit.Store.Save`
			kit.Store[int].Save(store, own, s) // want `a step in kit.Store.Save`
			return own.Try(1, kit.Hold(ctx, s))
		}).Err()
	}))
	defer func() { charge(ctx, s) }() // want `a step in service.charge in a deferred closure`
}

func spans(ctx context.Context) result.Result[int] {
	ctx, whole := kit.Tracer.Start(ctx, "")
	defer whole.End()
	return result.Do(func(s *result.Scope) int {
		s.Check(kit.Call(ctx))
		ctx, span := kit.Tracer.Start(ctx, "")
		defer span.End()
		s.Undo(ctx, kit.Call)
		kit.Charge(ctx, s)             // want `the deferred End`
		return s.Try(1, kit.Call(ctx)) // want `the deferred End`
	})
}

func options(s *result.Scope) int {
	s.Bind(kit.Free()) // want `the option.Option from this call is never read`
	s.Try(kit.Find())  // want `the option.Option from this call is never read`
	_ = s.Try(kit.Find())
	return s.Bind(s.Try(kit.Find()).OkOr(context.Canceled))
}

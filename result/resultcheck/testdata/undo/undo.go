package undo

import (
	"context"
	"net/http"
	"time"

	"github.com/otherwise/otherwise/result"
)

func call(context.Context) error { return nil }

func contexts(ctx context.Context, s *result.Scope, r *http.Request) {
	s.Undo(ctx, func(context.Context) error { return call(ctx) })             // want `this undo ignores its own context`
	s.Wrap("x").Undo(ctx, func(_ context.Context) error { return call(ctx) }) // want `ignores its own context`
	s.Undo(ctx, func(own context.Context) error { return call(r.Context()) }) // want `ignores its own context`
	refund := func(context.Context) error {
		limited, cancel := context.WithTimeout(ctx, time.Second) // want `ignores its own context`
		defer cancel()
		return call(limited)
	}
	s.Undo(ctx, refund)

	detached := context.WithoutCancel(ctx)
	s.Undo(ctx, call)
	s.Undo(ctx, func(ctx context.Context) error { return call(ctx) })
	s.Undo(ctx, func(context.Context) error { return nil })
	s.Undo(ctx, func(context.Context) error { return call(context.WithoutCancel(ctx)) })
	s.Undo(ctx, func(context.Context) error { return call(detached) })
	s.Undo(ctx, func(context.Context) error { println(ctx.Value(1)); return call(context.Background()) })
}

type undoFunc func(context.Context) error

func withTimeout(f func(context.Context) error) undoFunc {
	return func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, time.Second)
		defer cancel()
		return f(ctx)
	}
}

func wrappedContexts(ctx context.Context, s *result.Scope, retried func(int, undoFunc) undoFunc, started func(now, undo undoFunc) undoFunc) {
	s.Undo(ctx, withTimeout(func(context.Context) error { return call(ctx) }))             // want `ignores its own context`
	s.Undo(ctx, retried(3, withTimeout(func(context.Context) error { return call(ctx) }))) // want `ignores its own context`
	release := func(context.Context) error { return call(ctx) }                            // want `ignores its own context`
	limited := withTimeout(release)
	s.Undo(ctx, limited)

	byID := func(f func(context.Context, string) error) undoFunc {
		return func(ctx context.Context) error { return f(ctx, "") }
	}
	s.Undo(ctx, byID(func(context.Context, string) error { return call(ctx) })) // the manual says that this is not seen

	s.Undo(ctx, withTimeout(call))
	s.Undo(ctx, withTimeout(func(ctx context.Context) error { return call(ctx) }))
	s.Undo(ctx, started(func(context.Context) error { return call(ctx) }, call))
}

func forgotten(ctx context.Context) result.Result[int] {
	return result.Do(func(s *result.Scope) int {
		s.Check(call(ctx))
		s.Undo(ctx, call)
		seat := s.Wrap("seat")
		seat.Check(call(ctx))
		seat.Wrap("release").Undo(ctx, call) // want `nothing can fail after this Undo.*take the caller's Scope.*another process, give the Undo before that call`
		return 1
	})
}

var outer *result.Scope

func sound(ctx context.Context, helper func(*result.Scope), r result.Result[int]) []result.Result[int] {
	return []result.Result[int]{
		result.Do(func(s *result.Scope) int { s.Undo(ctx, call); return s.Wrap("x").Bind(r) }),
		result.Do(func(s *result.Scope) int { s.Defer(r.Err); s.Undo(ctx, call); return 1 }),
		result.Do(func(s *result.Scope) int { helper(s.Wrap("x")); s.Undo(ctx, call); return 1 }),
		result.Do(func(s *result.Scope) int { s.Undo(ctx, call); return outer.Bind(r) }),
		result.Do(func(s *result.Scope) int { outer.Undo(ctx, call); return 1 }),
		result.Do(func(s *result.Scope) int { s.Undo(ctx, call); return r.MustGet() }),
		result.Do(func(s *result.Scope) int { check := s.Check; s.Undo(ctx, call); check(nil); return 1 }),
		result.Do(func(s *result.Scope) int {
			later := func() int { return s.Bind(r) }
			s.Undo(ctx, call)
			return later()
		}),
		result.Do(func(s *result.Scope) int {
			for range 3 {
				s.Check(call(ctx))
				s.Undo(ctx, call)
			}
			return 1
		}),
		result.Do(func(s *result.Scope) int {
		again:
			s.Check(call(ctx))
			s.Undo(ctx, call)
			goto again
		}),
	}
}

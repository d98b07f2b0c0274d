// Package runners gives code with an Undo to functions that run it.
package runners

import (
	"context"

	"example.com/testdata/runners/kit"

	"github.com/otherwise/otherwise/result"
)

var ctx = context.Background()

func call(context.Context) error { return nil }

func hold(s *result.Scope) int { s.Undo(ctx, call); return s.Try(1, call(ctx)) }

type app struct {
	run func(kit.Body) result.Result[int]
}

func lent(s *result.Scope, body kit.Body) result.Result[int] { return result.Ok(body(s)) }

func ping(s *result.Scope, body kit.Body, n int) result.Result[int] {
	if n > 0 {
		return pong(s, body, n-1)
	}
	return lent(s, body)
}

func pong(s *result.Scope, body kit.Body, n int) result.Result[int] { return ping(s, body, n) }

var outer *result.Scope

func lastUndos(r kit.Runner, a app, run func(kit.Body) result.Result[int]) []result.Result[int] {
	do := result.Do[int]
	return []result.Result[int]{
		do(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),           // want `nothing can fail after this Undo`
		kit.Own(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),      // want `nothing can fail after this Undo`
		kit.Labelled(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }), // want `nothing can fail after this Undo`

		r.Run(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		a.run(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		run(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Delegated(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Hooked(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.HookedByAHelper(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.HookedInAStruct(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Both(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }, hold),
		kit.Lent(outer, func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Work{Scope: outer}.Lent(func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Joined(outer, func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Beside(outer, func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		kit.Apply(outer, func(s *result.Scope) int { s.Undo(ctx, call); return 1 }),
		ping(outer, func(s *result.Scope) int { s.Undo(ctx, call); return 1 }, 1),
		pong(outer, func(s *result.Scope) int { s.Undo(ctx, call); return 1 }, 1),
	}
}

func boundRunners(s *result.Scope, r kit.Runner, a app, run func(kit.Body) result.Result[int]) {
	s.Bind(kit.Own(hold))      // want `forgets its Undo`
	s.Bind(kit.Labelled(hold)) // want `forgets its Undo`
	s.Bind(kit.Hooked(hold))   // want `forgets its Undo`

	s.Bind(r.Run(hold))
	s.Bind(a.run(hold))
	s.Bind(run(hold))
	s.Bind(kit.Delegated(hold))
	s.Bind(kit.Lent(s, hold))
	s.Bind(kit.Work{Scope: s}.Lent(hold))
	s.Bind(kit.Joined(s, hold))
	s.Bind(kit.Beside(s, hold))
	s.Bind(kit.Apply(s, hold))
	s.Bind(lent(s, hold))
	s.Check(call(ctx))
}

// The search for first's step passes through second, which then has no answer yet.
func first(s *result.Scope)  { second(s); s.Check(nil) }
func second(s *result.Scope) { first(s) }

func cycle(s *result.Scope) {
	defer func() { first(s) }()  // want `a step in runners.first`
	defer func() { second(s) }() // want `a step in runners.second`
}

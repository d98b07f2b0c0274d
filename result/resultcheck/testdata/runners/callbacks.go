package runners

import (
	"context"

	"example.com/testdata/runners/kit"

	"github.com/otherwise/otherwise/result"
)

func holdAll(context.Context) error { return result.Do(hold).Err() }

func timed(ctx context.Context, f func(context.Context) error) error {
	return kit.Traced(ctx, "timed", f)
}

func tracedHold(ctx context.Context) error { return kit.Traced(ctx, "hold", holdAll) }

func hiddenInACallback(s *result.Scope) {
	s.Check(kit.Traced(ctx, "hold", func(ctx context.Context) error { return holdAll(ctx) }))        // want `forgets its Undo`
	s.Check(kit.Traced(ctx, "hold", func(ctx context.Context) error { return timed(ctx, holdAll) })) // want `forgets its Undo`
	s.Check(timed(ctx, func(context.Context) error { return result.Do(hold).Wrap("hold").Err() }))   // want `forgets its Undo`
	s.Wrap("hold").Check(tracedHold(ctx))                                                            // want `forgets its Undo`
	s.Check(call(ctx))
}

func undoneHold(ctx context.Context, s *result.Scope) error {
	s.Undo(ctx, call)
	return tracedHold(ctx)
}

func soundCallbacks(s *result.Scope, unknown func(func(context.Context) error) error) {
	s.Check(kit.Traced(ctx, "call", call))
	s.Check(kit.Later(holdAll))
	s.Check(unknown(holdAll))
	s.Check(kit.Work{Scope: s}.Step(ctx, holdAll, call))
	s.Check(kit.Traced(ctx, "hold", func(ctx context.Context) error { s.Undo(ctx, call); return holdAll(ctx) }))
	s.Check(undoneHold(ctx, s))
	s.Check(call(ctx))

	s.Undo(ctx, call) // given before its step
	s.Check(tracedHold(ctx))
	s.Check(call(ctx))

	release := func(s *result.Scope) { s.Undo(ctx, call) }
	println(len("a builtin"), min(1, 2), string(rune(1)), make([]int, 1))
	release(s)
	s.Check(tracedHold(ctx))
	s.Check(call(ctx))

	s.Undo(ctx, call)
	for range 2 {
		s.Check(tracedHold(ctx))
	}
	s.Check(call(ctx))
	s.Check(tracedHold(ctx)) // nothing can fail later
}

package runners

import (
	"context"

	"example.com/testdata/runners/kit"
	"example.com/testdata/runners/plain"

	"github.com/otherwise/otherwise/result"
)

// In each of these, an Undo further up may be meant for the wrapped step.

func beforeALoop(s *result.Scope) {
	s.Wrap("release").Undo(ctx, call)
	for range 2 {
		s.Check(call(ctx))
		s.Check(kit.Traced(ctx, "hold", holdAll))
	}
}

func beforeAnElse(s *result.Scope, first bool) {
	s.Undo(ctx, call)
	if first {
		s.Check(call(ctx))
	} else {
		s.Check(kit.Traced(ctx, "hold", holdAll))
	}
	s.Check(call(ctx))
}

func secondOfTwo(s *result.Scope) {
	s.Undo(ctx, call)
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(holdAll(ctx)) // want `forgets its Undo`
	s.Check(call(ctx))
}

func inAClosure(s *result.Scope) {
	release := func() { s.Undo(ctx, call) }
	s.Check(call(ctx))
	release()
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(call(ctx))
}

func handedToACall(s *result.Scope) {
	kit.Hooks.After(s.Wrap("hook"))
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(call(ctx))
}

type flow struct{ scope *result.Scope }

func (f *flow) release() { f.scope.Undo(ctx, call) }

func handedToAStruct(s *result.Scope) {
	_ = flow{s}
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(call(ctx))
}

func handedToANamedField(s *result.Scope) {
	_ = &flow{scope: s}
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(call(ctx))
}

func assignedToAField(s *result.Scope, f *flow) {
	f.scope = s
	s.Check(kit.Traced(ctx, "hold", holdAll))
	s.Check(call(ctx))
}

func (f *flow) byAMethod() {
	f.release()
	f.scope.Check(kit.Traced(ctx, "hold", holdAll))
	f.scope.Check(call(ctx))
}

// In these, none can be.

func (f *flow) undoComesLater() {
	labelled := f.scope.Wrap("find")
	labelled.Check(call(ctx))
	f.scope.Defer(func() error { return nil })
	f.scope.Check(kit.Traced(ctx, "hold", holdAll)) // want `forgets its Undo`
	f.scope.Check(call(ctx))
	f.release()
}

func undoOfTheHiddenDoItself() result.Result[int] {
	return result.Do(func(s *result.Scope) int {
		err := kit.Traced(ctx, "hold", func(ctx context.Context) error {
			return result.Do(func(own *result.Scope) int { own.Undo(ctx, call); return own.Try(1, call(ctx)) }).Err()
		})
		s.Check(err) // want `forgets its Undo`
		return s.Try(1, call(ctx))
	})
}

// The manual says that this is not seen.
func wrapperOfAPlainPackage(s *result.Scope) {
	s.Check(plain.Traced(ctx, holdAll))
	s.Check(call(ctx))
}

package result_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

// These tests send a panic through a Do that has undos.

func caughtAround(body func(*result.Scope)) error {
	return result.Catch(func() (int, error) { return do(body).Get() }).Err()
}

func panickingUndo(context.Context) error { panic("undo's bug") }

func TestPanicTakesAFailedUndoAlong(t *testing.T) {
	body := func(s *result.Scope) { s.Wrap("refund").Undo(t.Context(), failingUndo); writeToNilMap() }
	value := testkit.Recovered(func() { _ = do(body) })
	assert.Equal(t, "panic: assignment to entry in nil map\nundo failed: refund: close", fmt.Sprint(value))
	requireBug(t, func() { _ = do(body) })

	for name, outer := range map[string]func(*result.Scope){
		"directly":              body,
		"beyond another Do":     func(*result.Scope) { _ = do(body) },
		"beyond a sound undo":   func(s *result.Scope) { s.Undo(t.Context(), func(context.Context) error { return nil }); _ = do(body) },
		"beyond a Defer's bug":  func(s *result.Scope) { s.Defer(func() error { panic("later") }); _ = do(body) },
		"beyond an undo's bug":  func(s *result.Scope) { s.Undo(t.Context(), panickingUndo); _ = do(body) },
		"beyond a Do that left": func(s *result.Scope) { defer func() { _ = do(body) }(); s.Check(errBoom) },
	} {
		err := caughtAround(outer)
		require.ErrorIs(t, err, result.ErrUndo, name)
		require.ErrorIs(t, err, errClose, name)
		first, ok := errors.AsType[*result.PanicError](err)
		require.True(t, ok, name)
		assert.Implements(t, (*runtime.Error)(nil), first.Value, name)
		assert.Contains(t, string(first.Stack), "writeToNilMap", name)
	}
}

func TestUndoThatPanicsHasFailed(t *testing.T) {
	err := caughtAround(func(s *result.Scope) {
		s.Undo(t.Context(), failingUndo)
		s.Wrap("refund").Undo(t.Context(), panickingUndo)
		s.Undo(t.Context(), func(context.Context) error { return errOther })
		s.Check(errBoom)
	})
	require.EqualError(t, err, "boom\nundo failed: refund: panic: undo's bug\nundo failed: other\nundo failed: close")
	for _, target := range []error{result.ErrUndo, errBoom, errOther, errClose} {
		require.ErrorIs(t, err, target)
	}
	own, _ := errors.AsType[*result.PanicError](err)
	assert.Contains(t, string(own.Stack), "panickingUndo")

	require.EqualError(t, caughtAround(func(s *result.Scope) { s.Undo(t.Context(), panickingUndo); panic("step's bug") }),
		"panic: step's bug\nundo failed: panic: undo's bug")
}

func TestPanicTakesAlongAnUndoThatFailedEarlier(t *testing.T) {
	undone := func(s *result.Scope) { s.Undo(t.Context(), failingUndo); s.Check(errBoom) }
	for name, body := range map[string]func(*result.Scope){
		"a Defer panics":         func(s *result.Scope) { s.Defer(func() error { panic("bug") }); s.Bind(do(undone)) },
		"a deferred call panics": func(s *result.Scope) { defer panic("bug"); s.Bind(do(undone)) },
		"it replaces the exit of an outer Scope": func(outer *result.Scope) {
			defer panic("bug")
			_ = do(func(s *result.Scope) { s.Undo(t.Context(), failingUndo); outer.Check(errBoom) })
		},
	} {
		require.EqualError(t, caughtAround(body), "boom\nundo failed: close\npanic: bug", name)
	}
}

func TestPanicKeepsItsValueIfNoUndoFails(t *testing.T) {
	assert.Same(t, http.ErrAbortHandler, testkit.Recovered(func() {
		_ = do(func(s *result.Scope) {
			s.Undo(t.Context(), func(context.Context) error { return nil })
			s.Defer(func() error { return errClose })
			defer panic(http.ErrAbortHandler)
			s.Check(errBoom)
		})
	}))
}

func TestPanicThroughNestedDosCostsTheSameAtEach(t *testing.T) {
	var nest func(*result.Scope, int)
	nest = func(s *result.Scope, levels int) {
		s.Undo(t.Context(), failingUndo)
		if levels == 0 {
			panic("bug")
		}
		_ = do(func(inner *result.Scope) { nest(inner, levels-1) })
	}
	testkit.RequireLinear(t, 50, func(levels int) float64 {
		return testkit.Allocated(func() {
			require.ErrorIs(t, caughtAround(func(s *result.Scope) { nest(s, levels) }), result.ErrUndo)
		})
	})
}

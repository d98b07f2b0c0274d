package result_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

var errClose = errors.New("close")

// closers makes clean-ups that note their turn.
type closers []string

func (c *closers) of(name string, err error) func() error {
	return func() error { *c = append(*c, name); return err }
}

func TestDeferRunsLastToFirstHoweverDoEnds(t *testing.T) {
	for name, end := range map[string]func(*result.Scope){
		"return": func(*result.Scope) {},
		"exit":   leavers["Check"],
		"panic":  func(*result.Scope) { writeToNilMap() },
		"Goexit": func(*result.Scope) { runtime.Goexit() },
	} {
		var ran closers
		ended := make(chan any)
		go func() {
			defer func() { ended <- recover() }()
			_ = do(func(s *result.Scope) {
				defer func() { ran = append(ran, "defer") }()
				s.Defer(ran.of("a", nil))
				s.Defer(ran.of("b", errClose))
				end(s)
			})
		}()
		assert.Equal(t, name == "panic", <-ended != nil, name)
		assert.Equal(t, closers{"defer", "b", "a"}, ran, name)
	}
}

func TestDeferKeepsEveryFailure(t *testing.T) {
	var ran closers
	assert.Equal(t, result.Ok(1), do(func(s *result.Scope) { s.Defer(ran.of("", nil)) }))
	assert.Equal(t, bad, do(func(s *result.Scope) { s.Defer(ran.of("", errBoom)) }))
	assert.Equal(t, bad, do(func(s *result.Scope) { s.Defer(ran.of("", nil)); s.Check(errBoom) }))

	err := do(func(s *result.Scope) {
		s.Defer(ran.of("", errOther))
		s.Defer(ran.of("", errClose))
		s.Check(errBoom)
	}).Err()
	assert.Equal(t, errors.Join(errBoom, errClose, errOther), err)
}

func TestDeferOfAnInnerDoReportsToTheOuterExit(t *testing.T) {
	var ran closers
	err := do(func(outer *result.Scope) {
		_ = do(func(inner *result.Scope) {
			inner.Defer(ran.of("", errClose))
			outer.Check(errBoom)
		})
		t.Error("went on after a failure")
	}).Err()
	assert.Equal(t, errors.Join(errBoom, errClose), err)
}

func TestDeferAndPanics(t *testing.T) {
	var ran closers
	for _, body := range []func(*result.Scope){
		func(s *result.Scope) { s.Defer(func() error { writeToNilMap(); return nil }) },
		func(s *result.Scope) { s.Defer(func() error { writeToNilMap(); return nil }); s.Check(errBoom) },
		func(s *result.Scope) { s.Defer(func() error { s.Check(errClose); return nil }); writeToNilMap() },
	} {
		ran = nil
		requireBug(t, func() { _ = do(func(s *result.Scope) { s.Defer(ran.of("first", errClose)); body(s) }) })
		assert.Equal(t, closers{"first"}, ran)
	}
}

func TestCleanUpMayUseTheScope(t *testing.T) {
	var ran closers
	err := do(func(s *result.Scope) {
		s.Defer(func() error {
			s.Defer(ran.of("added", nil))
			s.Check(errClose)
			return ran.of("went on", nil)()
		})
		s.Check(errBoom)
	}).Err()
	assert.Equal(t, errors.Join(errBoom, errClose), err)
	assert.Equal(t, closers{"added"}, ran)
}

func TestDeferOnAFailedOrEndedScope(t *testing.T) {
	var ran closers
	var late *result.Scope
	require.Equal(t, bad, do(func(s *result.Scope) {
		late = s
		testkit.Recovered(func() { s.Check(errBoom) })
		s.Defer(ran.of("still runs", nil))
		t.Error("went on after a failure")
	}))
	assert.Equal(t, closers{"still runs"}, ran)
	assert.PanicsWithValue(t, "result: Scope used after Do has returned", func() { late.Defer(ran.of("", nil)) })
}

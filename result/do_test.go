package result_test

import (
	"runtime"
	"runtime/debug"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

var leavers = map[string]func(*result.Scope){
	"Bind":  func(s *result.Scope) { s.Bind(bad) },
	"Try":   func(s *result.Scope) { s.Try(1, errBoom) },
	"Check": func(s *result.Scope) { s.Check(errBoom) },
}

func writeToNilMap() {
	var m map[int]int
	m[0] = 0 //nolint:staticcheck // the bug that the tests need
}

// requireBug checks that f panics as writeToNilMap does, with that on the stack.
func requireBug(t *testing.T, f func()) {
	t.Helper()
	defer func() {
		err, _ := recover().(error)
		require.ErrorAs(t, err, new(runtime.Error))
		assert.Contains(t, string(debug.Stack()), "writeToNilMap")
	}()
	f()
}

func TestDoReturnsTheValue(t *testing.T) {
	assert.Equal(t, result.Ok(10), result.Do(func(s *result.Scope) int {
		s.Check(nil)
		return s.Bind(good) + s.Try(strconv.Atoi("3"))
	}))
}

func TestDoLeavesAtAFailureAndRunsDeferredCalls(t *testing.T) {
	for name, leave := range leavers {
		var steps []string
		got := result.Do(func(s *result.Scope) int {
			defer func() { steps = append(steps, "deferred") }()
			leave(s)
			steps = append(steps, "went on")
			return 1
		})
		assert.Same(t, errBoom, got.Err(), name)
		assert.Equal(t, []string{"deferred"}, steps, name)
	}
	require.ErrorIs(t, result.Do(func(s *result.Scope) int { return s.Bind(result.Result[int]{}) }).Err(), result.ErrUnset)
}

func TestDoNested(t *testing.T) {
	assert.Equal(t, result.Ok(1), result.Do(func(*result.Scope) int {
		return result.Do(func(inner *result.Scope) int { return inner.Bind(bad) }).Otherwise(1)
	}))
	assert.Equal(t, bad, result.Do(func(outer *result.Scope) int {
		_ = result.Do(func(inner *result.Scope) int {
			defer inner.Check(errOther)
			return outer.Bind(bad)
		})
		t.Error("the inner Do stopped the outer exit")
		return 1
	}))
}

func TestDoWithCatchInside(t *testing.T) {
	assert.Equal(t, bad, result.Do(func(s *result.Scope) int {
		_ = result.Catch(func() (int, error) { return s.Bind(bad), nil })
		t.Error("Catch stopped the exit")
		return 1
	}))
}

func TestDoNeverHidesAForeignPanic(t *testing.T) {
	for name, body := range map[string]func(*result.Scope){
		"plain":                  func(*result.Scope) { writeToNilMap() },
		"while leaving":          func(s *result.Scope) { defer writeToNilMap(); s.Check(errBoom) },
		"after a swallowed exit": func(s *result.Scope) { testkit.Recovered(func() { s.Check(errBoom) }); writeToNilMap() },
		"before a deferred failure": func(s *result.Scope) {
			defer func() {
				for _, leave := range leavers {
					leave(s)
				}
			}()
			writeToNilMap()
		},
		"before a failure deep in a deferred call": func(s *result.Scope) {
			var descend func(int)
			descend = func(depth int) {
				if depth > 0 {
					descend(depth - 1)
				}
				s.Check(errBoom)
			}
			defer descend(50)
			writeToNilMap()
		},
	} {
		t.Run(name, func(t *testing.T) {
			requireBug(t, func() { _ = result.Do(func(s *result.Scope) int { body(s); return 1 }) })
		})
	}
	assert.Panics(t, func() {
		_ = result.Do(func(s *result.Scope) int {
			defer panic([]int{}) // a value that == cannot compare
			return s.Bind(bad)
		})
	})
}

func TestDoKeepsTheFirstFailure(t *testing.T) {
	for name, body := range map[string]func(*result.Scope){
		"swallowed":             func(s *result.Scope) { testkit.Recovered(func() { s.Check(errBoom) }) },
		"swallowed, then again": func(s *result.Scope) { testkit.Recovered(func() { s.Check(errBoom) }); s.Check(errOther) },
		"deferred":              func(s *result.Scope) { defer s.Check(errBoom) },
		"then a deferred one": func(s *result.Scope) {
			defer func() { s.Check(errOther); t.Error("went on after a failure") }()
			s.Check(errBoom)
		},
		"made from a recovered panic": func(s *result.Scope) {
			defer func() { _ = recover(); s.Check(errBoom) }()
			writeToNilMap()
		},
	} {
		assert.Equal(t, bad, result.Do(func(s *result.Scope) int { body(s); return 1 }), name)
	}
}

func TestDoWorksInACallDeferredByAPanic(t *testing.T) {
	requireBug(t, func() {
		defer func() {
			assert.Equal(t, bad, result.Do(func(s *result.Scope) int {
				s.Check(errBoom)
				t.Error("went on after a failure")
				return 1
			}))
		}()
		writeToNilMap()
	})
}

func TestScopeUsedTooLate(t *testing.T) {
	const message = "result: Scope used after Do has returned"
	for _, r := range []result.Result[int]{good, bad} {
		var late *result.Scope
		_ = result.Do(func(s *result.Scope) int { late = s; return s.Bind(r) })
		assert.PanicsWithValue(t, message, func() { late.Bind(r) })
		assert.PanicsWithValue(t, message, func() { late.Try(r.Get()) })
		assert.PanicsWithValue(t, message, func() { late.Check(r.Err()) })
	}
}

func TestExitOnAnotherGoroutineExplainsItself(t *testing.T) {
	assert.Equal(t, bad, result.Do(func(s *result.Scope) int {
		crash := make(chan any)
		elsewhere := func(f func()) { go func() { crash <- testkit.Recovered(f) }() }
		elsewhere(func() { s.Check(errBoom) })
		require.Regexp(t, "^result: a Scope is leaving its Do early, with the failure: boom .*outside the goroutine of its Do.*return the error", <-crash)
		return 1
	}))
}

func TestGoexitPassesThroughDoAndCatch(t *testing.T) {
	ended := make(chan any)
	go func() {
		defer func() { ended <- recover() }()
		_ = result.Do(func(*result.Scope) int {
			return result.Catch(func() (int, error) { runtime.Goexit(); return 1, nil }).OrZero()
		})
		t.Error("Do returned")
	}()
	assert.Nil(t, <-ended)
}

func TestCatch(t *testing.T) {
	assert.Equal(t, good, result.Catch(good.Get))
	assert.Equal(t, bad, result.Catch(bad.Get))

	panicWith := func(p any) error { return result.Catch(func() (int, error) { panic(p) }).Err() }
	require.ErrorIs(t, panicWith(errBoom), errBoom)
	require.EqualError(t, panicWith(42), "panic: 42")
	require.ErrorAs(t, panicWith(nil), new(*runtime.PanicNilError))
	require.EqualError(t, panicWith((*result.PanicError)(nil)), "panic: <nil>")

	var caught *result.PanicError
	require.ErrorAs(t, result.Catch(func() (int, error) { writeToNilMap(); return 1, nil }).Err(), &caught)
	assert.Contains(t, string(caught.Stack), "writeToNilMap")
	assert.Same(t, caught, panicWith(caught))
}

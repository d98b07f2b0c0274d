package result_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

func do(body func(*result.Scope)) result.Result[int] {
	return result.Do(func(s *result.Scope) int { body(s); return 1 })
}

func catching(f func()) {
	_ = result.Catch(func() (int, error) { f(); return 1, nil })
}

func TestOuterScopeLeavesDuringAnInnerExit(t *testing.T) {
	assert.Equal(t, bad, do(func(outer *result.Scope) {
		_ = do(func(inner *result.Scope) {
			defer func() { outer.Check(errBoom) }()
			inner.Check(errOther)
		})
		t.Error("went on to commit")
	}))
}

// Nested bodies fail any of the Scopes in sight, directly and in deferred calls.
func TestNoBodyRunsOnAfterItsScopeHasFailed(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		depth := rapid.IntRange(1, 5).Draw(t, "depth")
		scopes, first := make([]*result.Scope, depth), make([]error, depth)
		var wrong []string // not require, whose panic would be part of the experiment
		use := func(level int) func() {
			i := rapid.IntRange(0, level).Draw(t, "scope")
			err := rapid.SampledFrom([]error{nil, errBoom, errOther}).Draw(t, "err")
			label := rapid.SampledFrom([]string{"", "", "a: ", "a: b: "}).Draw(t, "label")
			caught := rapid.Bool().Draw(t, "under Catch")
			check := func() {
				if first[i] == nil && err != nil {
					first[i] = fmt.Errorf("%s%w", label, err)
				}
				labelled(scopes[i], label).Check(err)
				if first[i] != nil {
					wrong = append(wrong, fmt.Sprint("a call did not leave scope ", i))
				}
			}
			if caught {
				return func() { catching(check) }
			}
			return check
		}
		var nest func(int)
		nest = func(level int) {
			got := do(func(s *result.Scope) {
				scopes[level] = s
				for range rapid.IntRange(0, 3).Draw(t, "deferred") {
					defer use(level)()
				}
				if level+1 < depth {
					nest(level + 1)
				}
				use(level)()
			})
			if fmt.Sprint(got) != fmt.Sprint(result.Of(1, first[level])) || errors.Join(first[:level]...) != nil {
				wrong = append(wrong, fmt.Sprint("level ", level, " returned ", got, " with ", first))
			}
		}
		nest(0)
		require.Empty(t, wrong)
	})
}

func TestFailedScopeLeavesAtItsNextCall(t *testing.T) {
	for _, next := range []func(*result.Scope){
		func(s *result.Scope) { s.Check(nil) },
		func(s *result.Scope) { s.Bind(good) },
		func(s *result.Scope) { s.Try(1, nil) },
	} {
		assert.Equal(t, bad, do(func(s *result.Scope) {
			testkit.Recovered(func() { s.Check(errBoom) })
			next(s)
			t.Error("went on after a failure")
		}))
	}
}

func TestSwallowedExitDoesNotTakeAnOuterOne(t *testing.T) {
	assert.Equal(t, bad, do(func(outer *result.Scope) {
		_ = do(func(inner *result.Scope) {
			testkit.Recovered(func() { inner.Check(errOther) })
			outer.Check(errBoom)
		})
		t.Error("went on after a failure")
	}))
}

func TestExitThatCatchRaisesAgainIsStillOurs(t *testing.T) {
	type user struct{ name string }
	assert.Equal(t, bad, do(func(s *result.Scope) {
		defer func() { t.Error(s.Bind(result.Err[*user](errOther)).name) }()
		catching(func() { s.Check(errBoom) })
	}))
}

func TestSwallowedExitHidesNoLaterPanic(t *testing.T) {
	requireBug(t, func() {
		_ = do(func(s *result.Scope) {
			testkit.Recovered(func() { s.Check(errBoom) })
			defer func() {
				s.Check(errOther)
				assert.Equal(t, []int{7, 0}, []int{s.Try(7, nil), s.Try(7, errOther)})
			}()
			writeToNilMap()
		})
	})
}

// These are the limits that the manual states.
func TestWhatTheStackCannotTell(t *testing.T) {
	wentOn := false
	assert.Equal(t, bad, do(func(s *result.Scope) {
		defer func() { _ = recover(); s.Check(errBoom); wentOn = true }()
		writeToNilMap()
	}))
	assert.True(t, wentOn, "a recovered panic looks like one that goes on")

	wentOn = false
	assert.Equal(t, bad, do(func(s *result.Scope) {
		defer func() { s.Check(errOther); wentOn = true }()
		defer func() { panic(recover()) }()
		s.Check(errBoom)
	}))
	assert.True(t, wentOn, "an exit that is raised again looks like another panic")

	assert.Equal(t, bad, do(func(s *result.Scope) {
		next, stop := iter.Pull(func(yield func(int) bool) { defer s.Check(errBoom); yield(1) })
		defer stop()
		next()
		writeToNilMap()
	}), "iter.Pull's stack does not show the panic")

	assert.Equal(t, bad, do(func(outer *result.Scope) {
		defer func() { _ = do(func(*result.Scope) { outer.Check(errBoom) }) }()
		writeToNilMap()
	}), "the panic is beyond the nearest Do")
}

func descend(depth int, bottom func()) {
	if depth == 0 {
		bottom()
		return
	}
	descend(depth-1, bottom)
}

// Each batch of frames is one allocation, and one walk from the top of the stack.
func TestLeavingWalksTheStackAFewTimes(t *testing.T) {
	batches := func(depth int) float64 {
		return testing.AllocsPerRun(3, func() {
			require.True(t, do(func(s *result.Scope) { descend(depth, func() { s.Check(errBoom) }) }).IsErr())
		})
	}
	assert.InDelta(t, 3, batches(10_000)-batches(100), 2)
}

func TestSuccessfulDoDoesNotAllocate(t *testing.T) {
	texts := slices.Repeat([]string{"1000"}, 2)
	var got result.Result[int]
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		got = result.Do(func(s *result.Scope) int { return s.Try(strconv.Atoi(texts[0])) + s.Try(strconv.Atoi(texts[1])) })
	}))
	assert.Equal(t, result.Ok(2000), got)
}

func TestNilPanicError(t *testing.T) {
	var none *result.PanicError
	require.NotErrorIs(t, none, errBoom)
	assert.Equal(t, "<nil>", none.Error())
}

func TestCleanUpThatLeavesAnOuterScopeHidesNoPanic(t *testing.T) {
	for name, register := range map[string]func(*result.Scope, func() error){
		"Defer": (*result.Scope).Defer,
		"Undo":  func(s *result.Scope, f func() error) { s.Undo(t.Context(), func(context.Context) error { return f() }) },
	} {
		for _, bug := range []func(*result.Scope){
			func(*result.Scope) { writeToNilMap() },
			func(s *result.Scope) { s.Defer(func() error { writeToNilMap(); return nil }) },
			func(s *result.Scope) { defer writeToNilMap(); s.Check(errOther) },
		} {
			ran := 0
			requireBug(t, func() {
				_ = do(func(outer *result.Scope) {
					_ = do(func(s *result.Scope) {
						for range 2 {
							register(s, func() error { ran++; outer.Check(errBoom); t.Error("went on after a failure"); return nil })
						}
						bug(s)
					})
				})
			})
			assert.Equal(t, 2, ran, name)
		}
	}
}

func TestOuterScopeKeepsTheFailureOfAnUndoThatAPanicRan(t *testing.T) {
	got := do(func(outer *result.Scope) {
		catching(func() {
			_ = do(func(s *result.Scope) {
				s.Undo(t.Context(), func(context.Context) error { outer.Check(errBoom); return nil })
				writeToNilMap()
			})
		})
	})
	require.EqualError(t, got.Err(), "undo failed: boom")
}

func TestOuterScopeKeepsTheFailureOfADeferThatAPanicRan(t *testing.T) {
	got := do(func(outer *result.Scope) {
		catching(func() {
			_ = do(func(s *result.Scope) {
				s.Defer(func() error { outer.Check(errBoom); return nil })
				writeToNilMap()
			})
		})
	})
	assert.Same(t, errBoom, got.Err())
}

func TestEachCleanUpThatAnExitPassesIsReportedOnce(t *testing.T) {
	got := do(func(outer *result.Scope) {
		failing := func(text string) func(context.Context) error {
			return func(context.Context) error { outer.Check(errors.New(text)); return nil }
		}
		_ = do(func(s *result.Scope) {
			s.Defer(func() error { return errors.New("d") })
			s.Undo(t.Context(), failing("c"))
			s.Undo(t.Context(), failing("b"))
			s.Undo(t.Context(), failing("a"))
			s.Check(errBoom)
		})
	})
	assert.ElementsMatch(t, []string{"undo failed: a", "undo failed: b", "undo failed: c", "d"}, strings.Split(got.Err().Error(), "\n"))
}

func TestCleanUpMayLeaveAScopeBeyondTheOneThatIsLeaving(t *testing.T) {
	got := do(func(outermost *result.Scope) {
		_ = do(func(outer *result.Scope) {
			_ = do(func(s *result.Scope) {
				s.Defer(func() error { outermost.Check(errBoom); return nil })
				outer.Check(errOther)
			})
		})
		t.Error("went on after a failure")
	})
	assert.Same(t, errBoom, got.Err())
}

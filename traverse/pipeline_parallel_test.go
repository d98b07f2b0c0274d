package traverse_test

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// doing runs the job that plan gives for each value, and hands the value on.
func (c *crew) doing(plan func(v int) job) func(context.Context, int) result.Result[int] {
	return func(ctx context.Context, v int) result.Result[int] { return result.Of(v, c.do(ctx, plan(v)).Err()) }
}

func aSecond(int) job { return job{seconds: 1} }

// took returns how long a pipeline runs by the fake clock.
func took(t *testing.T, p pipe) time.Duration {
	start := time.Now()
	_, err := p.Reject(0, discard).Each(t.Context(), discard)
	require.NoError(t, err)
	return time.Since(start)
}

func TestPipelineKeepsItsBounds(t *testing.T) {
	for workers, want := range map[int]int{1: 1, 3: 3, 0: runtime.GOMAXPROCS(0)} {
		bubble(t, func(t *testing.T, c *crew) {
			ctx, cancel := context.WithCancel(t.Context())
			var source counter
			done := make(chan error)
			slowFirst := c.doing(func(v int) job { return job{seconds: lo.Ternary(v == 0, 3600, 1)} })
			go func() { done <- lo.T2(traverse.FromSeq(source.all).Parallel(workers, slowFirst).Each(ctx, discard)).B }()
			synctest.Wait()
			assert.EqualValues(t, want, c.running.Load())
			<-time.After(time.Minute)
			cancel()
			require.ErrorIs(t, <-done, context.Canceled)
			assert.Equal(t, counter{4 * want, true}, source)
		})
	}
}

func TestDroppedElementsWaitUnderTheirOwnBound(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		var source counter
		_, err := traverse.FromSeq(source.all).Filter(func(v int) bool { return v == 0 }).Parallel(2, c.doing(aSecond)).Each(t.Context(), failWith(errDown))
		require.ErrorIs(t, err, errDown)
		assert.InDelta(t, 1000, source.read, 50)
	})
}

func TestWorkersStayBusyWhenMostElementsAreDropped(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		p := upTo(16_000).Filter(func(v int) bool { return v%2 == 0 }).Check(func(v int) error { return lo.Ternary(v%20 == 0, nil, errBoom) })
		assert.Equal(t, 800/8*time.Second, took(t, p.Parallel(8, c.doing(aSecond))))
	})
}

func TestParallelStagesOverlap(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		assert.Equal(t, 101*time.Second, took(t, upTo(400).Parallel(4, c.doing(aSecond)).Parallel(4, c.doing(aSecond))))
	})
}

func TestALaterStageDeliversWhileAnEarlierOneWaits(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		start := time.Now()
		stuck := c.doing(func(v int) job { return job{seconds: lo.Ternary(v == 0, 1, 3600)} })
		_, err := upTo(100).Parallel(2, stuck).Parallel(2, c.doing(aSecond)).Parallel(2, c.doing(aSecond)).Each(t.Context(), failWith(errDown))
		require.ErrorIs(t, err, errDown)
		assert.Less(t, time.Since(start), 4*time.Second)
	})
}

func TestNoWorkStartsPastAnElementThatEndsTheRun(t *testing.T) {
	for _, tolerant := range []bool{false, true} {
		bubble(t, func(t *testing.T, c *crew) {
			fail := func() error { return lo.Ternary(tolerant, traverse.Abort(errDown), errDown) }
			p := upTo(1000).Parallel(2, c.doing(func(v int) job { return lo.Ternary(v == 0, job{60, nil}, job{1, fail}) }))
			if tolerant {
				p = p.Reject(0, discard)
			}
			summary, err := p.Each(t.Context(), discard)
			require.EqualError(t, err, "[1]: database down")
			assert.Equal(t, traverse.Summary{Passed: 1, Next: 1}, summary)
			assert.EqualValues(t, 2, c.started.Load())
		})
	}
	bubble(t, func(t *testing.T, c *crew) {
		var source counter
		_, err := traverse.FromSeq(source.all).Check(func(v int) error { return check(-v) }).Parallel(2, c.doing(aSecond)).Each(t.Context(), discard)
		require.EqualError(t, err, "[1]: negative")
		assert.Equal(t, counter{2, true}, source)
	})
}

func TestCallbacksLearnWhyTheRunStopped(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		var cause error
		_, _ = upTo(2).Parallel(2, func(ctx context.Context, v int) result.Result[int] {
			return c.do(ctx, job{seconds: 1 + 60*v}).WhatIfNot(func(error) { cause = context.Cause(ctx) })
		}).Each(t.Context(), failWith(errDown))
		assert.Same(t, errDown, cause)
	})
}

// A bubble fails its test if a goroutine is left, and an endless source would hang it.
func TestEveryStopEndsTheSourceAndTheWorkers(t *testing.T) {
	exit := func() error { runtime.Goexit(); return nil }
	abort := func() error { return traverse.Abort(errBoom) }
	for _, place := range []string{"stage", "first worker", "second worker", "reject", "sink"} {
		for how, action := range map[string]func() error{"error": boom, "abort": abort, "panic": explode, "Goexit": exit, "cancel": nil} {
			bubble(t, func(t *testing.T, c *crew) {
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				at := func(here string, v int) error {
					if here != place || v < 20 {
						return nil
					} else if action == nil {
						cancel()
						return nil
					}
					return action()
				}
				worker := func(here string) func(context.Context, int) result.Result[int] {
					return c.doing(func(v int) job { return job{1 + v%3, func() error { return at(here, v) }} })
				}
				var source counter
				var err error
				ended := make(chan any)
				go func() {
					defer func() { ended <- recover() }()
					_, err = traverse.FromSeq(source.all).
						Check(func(v int) error { return check(v%10 - 1) }).
						Reject(0, func(r traverse.Rejected[int]) error { return at("reject", r.Input) }).
						Parallel(3, worker("first worker")).
						Check(func(v int) error { return at("stage", v) }).
						Parallel(3, worker("second worker")).
						Each(ctx, func(v int) error { return at("sink", v) })
				}()
				panicked, _ := (<-ended).(error)

				assert.True(t, source.cleanedUp)
				assert.Equal(t, how == "panic", errors.Is(panicked, errBoom), "%s in %s", how, place)
				assert.Equal(t, how == "error" || how == "abort", errors.Is(err, errBoom), "%s in %s", how, place)
				assert.Equal(t, how == "cancel", errors.Is(err, context.Canceled), "%s in %s", how, place)
			})
		}
	}
}

func TestAWorkersPanicRejectsNoOtherElement(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		p := upTo(9).Parallel(2, c.doing(func(v int) job { return lo.Ternary(v == 0, job{60, nil}, job{1, explode}) })).
			Reject(0, func(r traverse.Rejected[int]) error { t.Error("rejected", r); return nil })
		caught, _ := testkit.Recovered(func() { _, _ = p.Each(t.Context(), discard) }).(*result.PanicError)
		require.NotNil(t, caught)
		assert.Contains(t, string(caught.Stack), "traverse_test.explode")
		assert.EqualValues(t, 2, c.started.Load())
	})
}

// The stages of a run share one signal. Here the last stage is waiting for its slow first element when the
// first stage finishes its last. Unless it passes that signal on, the run never ends.
func TestParallelStagesWakeOneAnother(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		slowAt := func(slow int, wait, others time.Duration) func(context.Context, int) result.Result[int] {
			return func(_ context.Context, n int) result.Result[int] {
				time.Sleep(lo.Ternary(n == slow, wait, others))
				return result.Ok(n)
			}
		}
		got, err := upTo(9).
			Parallel(16, slowAt(8, time.Minute, 0)).
			Parallel(16, slowAt(8, 0, time.Second)).
			Parallel(2, slowAt(0, time.Hour, 0)). // which holds eight
			Partition(t.Context())
		require.NoError(t, err)
		require.Equal(t, lo.Range(9), got)
	})
}

func TestContextOfTheWorkersEndsWithTheCall(t *testing.T) {
	seen := make(chan context.Context, 3)
	note := func(ctx context.Context, n int) result.Result[int] { seen <- ctx; return result.Ok(n) }
	require.NoError(t, traverse.Parallel(t.Context(), []int{1}, 1, note).Err())
	require.NoError(t, lo.T2(upTo(1).Parallel(1, note).Parallel(1, note).Each(t.Context(), discard)).B)
	for range 3 {
		require.ErrorIs(t, (<-seen).Err(), context.Canceled)
	}
}

func TestNothingStartsOrGoesOnOnceTheContextHasEnded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		started := 0
		done, err := upTo(3).Parallel(1, func(_ context.Context, n int) result.Result[int] {
			started++
			synctest.Wait() // until the others are in the queue
			cancel()
			return result.Ok(n)
		}).Each(ctx, discard)
		require.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, []int{1, 0}, []int{started, done.Passed})
	})
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		done, err := upTo(3).Parallel(3, func(_ context.Context, n int) result.Result[int] {
			time.Sleep(time.Duration(3 - n)) // so that all are ready when the first is
			return result.Ok(n)
		}).Each(ctx, func(int) error { cancel(); return nil })
		require.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, 1, done.Passed)
	})
}

func TestBulkLetsALaterStageDeliverWhileAnEarlierOneWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		taking := func(times ...time.Duration) func(context.Context, int) result.Result[int] {
			return func(_ context.Context, n int) result.Result[int] { time.Sleep(times[n]); return result.Ok(n) }
		}
		start := time.Now()
		var arrivals []time.Duration
		_, err := upTo(2).Parallel(2, taking(0, time.Hour)).
			Bulk(1, func(_ context.Context, ns []int) ([]result.Result[int], error) {
				return []result.Result[int]{result.Ok(ns[0])}, nil
			}).
			Parallel(2, taking(time.Second, 0)).
			Each(t.Context(), func(int) error { arrivals = append(arrivals, time.Since(start)); return nil })
		require.NoError(t, err)
		assert.Equal(t, []time.Duration{time.Second, time.Hour}, arrivals)
	})
}

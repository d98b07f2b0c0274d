package traverse_test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// Time in these tests is synctest's fake clock. A bubble also fails its test
// if a goroutine is left blocked in it.

// job takes some seconds unless its context ends, and then calls its action.
type job struct {
	seconds int
	action  func() error
}

// crew runs jobs, and counts them.
type crew struct{ started, running atomic.Int32 }

func (c *crew) do(ctx context.Context, j job) result.Result[int] {
	c.started.Add(1)
	c.running.Add(1)
	defer c.running.Add(-1)
	select {
	case <-time.After(time.Duration(j.seconds) * time.Second):
	case <-ctx.Done():
		<-time.After(time.Millisecond) // winding down takes time too
		return result.Err[int](ctx.Err())
	}
	if j.action == nil {
		return result.Ok(j.seconds)
	}
	return result.Of(j.seconds, j.action())
}

func taking(seconds ...int) []job {
	return lo.Map(seconds, func(s, _ int) job { return job{seconds: s} })
}

func boom() error { return errBoom }

func bubble(t *testing.T, test func(*testing.T, *crew)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		var c crew
		test(t, &c)
		assert.Zero(t, c.running.Load(), "a callback outlived the call")
	})
}

func TestAllParallelIsAllSlice(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		xs, workers := numbers.Draw(t, "xs"), rapid.IntRange(-1, 8).Draw(t, "workers")
		got := traverse.All.Parallel(t.Context(), xs, workers, func(_ context.Context, x int) result.Result[int] {
			runtime.Gosched()
			return fields(x)
		})
		require.Equal(t, traverse.All.Slice(xs, fields), got)
	})
}

func TestParallelKeepsOrder(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		assert.Equal(t, result.Ok([]int{3, 2, 1}), traverse.Parallel(t.Context(), taking(3, 2, 1), 3, c.do))
		err := traverse.All.Parallel(t.Context(), []job{{3, boom}, {2, nil}, {1, boom}}, 3, c.do).Err()
		assert.Equal(t, []string{"[0]", "[2]"}, paths(t, err))
	})
}

func TestParallelKeepsItsBound(t *testing.T) {
	for workers, want := range map[int]int{1: 1, 3: 3, 0: runtime.GOMAXPROCS(0), -1: runtime.GOMAXPROCS(0)} {
		bubble(t, func(t *testing.T, c *crew) {
			jobs := lo.Times(4*want, func(int) job { return job{seconds: 1} })
			done := make(chan error)
			go func() { done <- traverse.Parallel(t.Context(), jobs, workers, c.do).Err() }()
			for range 4 {
				synctest.Wait()
				assert.EqualValues(t, want, c.running.Load())
				<-time.After(time.Second)
			}
			require.NoError(t, <-done)
		})
	}
}

func TestParallelKeepsEveryWorkerBusy(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		start := time.Now()
		require.NoError(t, traverse.Parallel(t.Context(), taking(append([]int{60, 60, 60}, make([]int, 300)...)...), 3, c.do).Err())
		assert.Equal(t, time.Minute, time.Since(start), "the slow neighbours ran side by side")
	})
}

func TestParallelStopsAndReportsTheCause(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		start := time.Now()
		err := traverse.Parallel(t.Context(), []job{{60, nil}, {1, boom}, {1, nil}, {1, nil}}, 2, c.do).Err()
		assert.Equal(t, &traverse.Error{Failures: []traverse.Failure{{Path: traverse.Path{1}, Err: errBoom}}}, err)
		assert.EqualValues(t, 2, c.started.Load())
		assert.Equal(t, time.Second+time.Millisecond, time.Since(start))
	})
}

func TestParallelUpTo(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		err := traverse.UpTo(2).Parallel(t.Context(), []job{{3, boom}, {1, boom}, {60, nil}, {1, boom}}, 2, c.do).Err()
		require.EqualError(t, err, "[0]: boom; [1]: boom (truncated)")
		assert.EqualValues(t, 3, c.started.Load())
	})
}

func TestParallelWhenTheCallersContextEnds(t *testing.T) {
	errShutdown := errors.New("shutting down")
	for name, c := range map[string]struct {
		run  eight
		jobs []job
		want string
	}{
		"during the last element": {functions, taking(1, 60), "[1]: context deadline exceeded"},
		"with elements left":      {functions, taking(60, 1), "[0]: context deadline exceeded"},
		"after a failure": {
			methods(traverse.All), []job{{1, boom}, {60, nil}, {1, nil}}, "[0]: boom; [1]: context deadline exceeded (truncated)",
		},
	} {
		bubble(t, func(t *testing.T, crew *crew) {
			ctx, cancel := context.WithTimeoutCause(t.Context(), 10*time.Second, errShutdown)
			defer cancel()
			err := c.run.parallel(ctx, lo.Range(len(c.jobs)), 1, func(ctx context.Context, i int) result.Result[int] {
				return crew.do(ctx, c.jobs[i])
			}).Err()
			require.ErrorIs(t, err, context.DeadlineExceeded, name)
			require.ErrorIs(t, err, errShutdown, name)
			seen, _ := errors.AsType[*traverse.Error](err)
			require.EqualError(t, seen, c.want, name)
		})
	}
}

func TestParallelNeverReturnsAPartialSuccess(t *testing.T) {
	for cancelAt := range 3 {
		bubble(t, func(t *testing.T, c *crew) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			jobs := taking(1, 1, 1)
			jobs[cancelAt].action = func() error { cancel(); return nil }

			got := traverse.All.Parallel(ctx, jobs, 1, c.do)
			assert.EqualValues(t, cancelAt+1, c.started.Load())
			if cancelAt == len(jobs)-1 {
				assert.Equal(t, result.Ok([]int{1, 1, 1}), got, "every element had run")
			} else {
				assert.Equal(t, result.Err[[]int](context.Canceled), got)
			}
		})
	}
}

func TestParallelStartsNothingUnderAnEndedContext(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		require.ErrorIs(t, traverse.Parallel(ctx, taking(1), 2, c.do).Err(), context.Canceled)
		assert.Zero(t, c.started.Load())

		allocations := func(workers int) float64 {
			jobs := make([]job, workers)
			return testing.AllocsPerRun(5, func() { _ = traverse.Parallel(ctx, jobs, workers, c.do) })
		}
		assert.InDelta(t, allocations(10), allocations(1000), 2, "a worker is an allocation")
	})
}

func TestParallelTellsCallbacksWhyItStopped(t *testing.T) {
	for _, action := range []func() error{boom, explode} {
		var cause error
		testkit.Recovered(func() {
			_ = traverse.Parallel(t.Context(), []int{0, 1}, 2, func(ctx context.Context, i int) result.Result[int] {
				if i == 1 {
					return result.Err[int](action())
				}
				<-ctx.Done()
				cause = context.Cause(ctx)
				return result.Ok(0)
			})
		})
		require.ErrorIs(t, cause, errBoom)
	}
}

func TestParallelThatHasStoppedIgnoresALaterDeadline(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second+time.Microsecond)
		defer cancel()
		require.EqualError(t, traverse.Parallel(ctx, []job{{60, nil}, {1, boom}, {1, nil}}, 2, c.do).Err(), "[1]: boom")
		require.Error(t, ctx.Err())
	})
}

func explode() error { panic(errBoom) }

func TestParallelRelaysAPanic(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		nested := func() error { return traverse.Parallel(t.Context(), []job{{0, explode}}, 1, new(crew).do).Err() }
		for _, action := range []func() error{explode, nested} {
			c.started.Store(0)
			p := testkit.Recovered(func() { _ = traverse.All.Parallel(t.Context(), []job{{60, nil}, {1, action}, {1, nil}}, 2, c.do) })
			require.IsType(t, &result.PanicError{}, p)
			assert.Same(t, errBoom, p.(*result.PanicError).Value)
			assert.Contains(t, string(p.(*result.PanicError).Stack), "traverse_test.explode")
			assert.EqualValues(t, 2, c.started.Load())
		}
	})
}

func TestParallelRelaysAPanicThatComesAfterItStopped(t *testing.T) {
	bubble(t, func(t *testing.T, _ *crew) {
		assert.PanicsWithError(t, "panic: late", func() {
			_ = traverse.Parallel(t.Context(), []int{0, 1}, 2, func(ctx context.Context, i int) result.Result[int] {
				if i == 0 {
					<-ctx.Done()
					panic("late")
				}
				return result.Err[int](errBoom)
			})
		})
	})
}

func TestParallelCrashShowsTheWorkersStack(t *testing.T) {
	if os.Getenv("OTHERWISE_CRASH") != "" {
		_ = traverse.Parallel(t.Context(), []job{{0, explode}}, 1, new(crew).do)
	}
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), "OTHERWISE_CRASH=1")
	out, err := cmd.CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(out), "traverse_test.explode")
}

func TestParallelRelaysAGoexit(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		exit := func() error { runtime.Goexit(); return nil }
		returned, ended := false, make(chan any)
		go func() {
			defer func() { ended <- recover() }()
			_ = traverse.All.Parallel(t.Context(), []job{{60, nil}, {1, exit}, {1, nil}}, 2, c.do)
			returned = true
		}()
		assert.Nil(t, <-ended)
		assert.False(t, returned)
		assert.EqualValues(t, 2, c.started.Load())
	})
}

func TestTruncatedListStaysSoWhenTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := traverse.All.Parallel(ctx, []int{1}, 1, func(context.Context, int) result.Result[int] {
		cancel()
		return result.Err[int](traverse.UpTo(1).Each([]int{1, 2}, failWith(errBoom)))
	}).Err()
	require.ErrorContains(t, err, "(truncated)")
}

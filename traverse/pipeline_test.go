package traverse_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync/atomic"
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

// counter is an endless source.
type counter struct {
	read      int
	cleanedUp bool
}

func (c *counter) all(yield func(int) bool) {
	defer func() { c.cleanedUp = true }()
	for more := true; more; {
		c.read++
		more = yield(c.read - 1)
	}
}

func upTo(n int) pipe {
	return traverse.FromSeq(func(yield func(int) bool) {
		for i := range n {
			if !yield(i) {
				return
			}
		}
	})
}

func discard[T any](T) error { return nil }

func same(_ context.Context, v int) result.Result[int] { return result.Ok(v) }

func TestEmptyPipelines(t *testing.T) {
	for _, p := range []pipe{{}, traverse.From[int](nil), traverse.FromSeq[int](nil), upTo(0)} {
		p = p.Check(check).Parallel(math.MaxInt, same)
		summary, err := p.Batches(t.Context(), math.MaxInt, func([]int) error { return errBoom })
		require.NoError(t, err)
		assert.Zero(t, summary)
		assert.Equal(t, []int{}, lo.Must(p.Partition(t.Context())))
	}
}

func TestHugeSizesAllocateOnlyWhatIsUsed(t *testing.T) {
	summary, err := upTo(3).Parallel(math.MaxInt, same).Batches(t.Context(), math.MaxInt, discard)
	require.NoError(t, err)
	assert.Equal(t, traverse.Summary{Passed: 3, Next: 3}, summary)
}

func TestNothingRunsUntilAnEnding(t *testing.T) {
	var seen []int
	p := upTo(2).WhatIf(func(v int) { seen = append(seen, v) })
	assert.Empty(t, seen)
	assert.Equal(t, []int{0, 1}, lo.Must(p.Partition(t.Context())))
	assert.Equal(t, []int{0, 1}, seen)
}

func TestRejectLimitWrapsTheElementsError(t *testing.T) {
	_, err := upTo(9).Check(failWith(errBoom)).Reject(2, discard).Each(t.Context(), discard)
	require.EqualError(t, err, "traverse: over the reject limit of 2: [2]: boom")
	assert.Equal(t, []string{"[2] boom"}, spelt(traverse.Failures(err)))
}

func TestPipelineWhenTheContextEnds(t *testing.T) {
	errShutdown := errors.New("shutting down")
	for name, c := range map[string]struct {
		build func(cancel func()) pipe
		next  int
	}{
		"before the run": {func(cancel func()) pipe {
			cancel()
			return traverse.FromSeq(func(func(int) bool) { t.Error("the source was started") })
		}, 0},
		"in a stage that then fails": {func(cancel func()) pipe {
			return upTo(9).Check(func(v int) error {
				if v < 2 {
					return nil
				}
				cancel()
				return errBoom
			})
		}, 2},
		"in a source that then ends quietly": {func(cancel func()) pipe {
			return traverse.FromSeq(func(yield func(int) bool) { yield(0); cancel() })
		}, 1},
		"in a source that goes on": {func(cancel func()) pipe {
			return traverse.FromSeq(func(yield func(int) bool) { cancel(); assert.False(t, yield(0)) })
		}, 0},
		"in a source that reports it": {func(cancel func()) pipe {
			return traverse.From(func(yield func(int, error) bool) { cancel(); yield(0, context.Canceled) })
		}, 0},
	} {
		ctx, cancel := context.WithCancelCause(t.Context())
		summary, err := c.build(func() { cancel(errShutdown) }).Reject(0, discard).Batches(ctx, 5, discard)
		require.EqualError(t, err, "context canceled: shutting down", name)
		require.ErrorIs(t, err, context.Canceled)
		require.ErrorIs(t, err, errShutdown)
		assert.Equal(t, traverse.Summary{Passed: c.next, Next: c.next}, summary, name)
	}
}

func TestNothingIsReadOnceTheContextHasEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var source counter
	_, err := traverse.FromSeq(source.all).Each(ctx, func(int) error { cancel(); return nil })
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, counter{1, true}, source)
}

func TestLastBatchThatFailsKeepsBothErrors(t *testing.T) {
	summary, err := traverse.FromSeq(slices.Values([]int{1, -1})).Check(check).Batches(t.Context(), 5, func([]int) error { return errDown })
	require.ErrorIs(t, err, errNegative)
	require.ErrorIs(t, err, errDown)
	assert.Nil(t, traverse.Failures(err), "the sink's error is no fault of the input")
	assert.Zero(t, summary)
}

func TestSinkThatSeesTheContextEndGivesItsCause(t *testing.T) {
	for _, size := range []int{1, 5} { // on the way, and in the last batch
		ctx, cancel := context.WithCancelCause(t.Context())
		_, err := upTo(2).Batches(ctx, size, func([]int) error { cancel(errDown); return ctx.Err() })
		require.EqualError(t, err, "context canceled: database down")
	}
}

func TestTenMillionElementsRunInConstantMemory(t *testing.T) {
	testkit.SkipIfShort(t)
	live := func() uint64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	odd := func(v int) error { return lo.Ternary(v%2 == 1, errBoom, nil) }
	for n, p := range map[int]pipe{10_000_000: upTo(10_000_000).Check(odd), 500_000: upTo(500_000).Check(odd).Parallel(4, same)} {
		var heaps []uint64
		summary, err := p.Reject(0, discard).Batches(t.Context(), 500, func(batch []int) error {
			if batch[0]%(n/10) == 0 {
				heaps = append(heaps, live())
			}
			return nil
		})
		require.NoError(t, err)
		assert.Equal(t, traverse.Summary{Passed: n / 2, Rejected: n / 2, Next: n}, summary)
		require.Len(t, heaps, 10)
		assert.Less(t, slices.Max(heaps), heaps[0]+1<<20)
	}
}

func TestLastBatchLeavesTheErrorAsItIs(t *testing.T) {
	_, err := upTo(3).Check(failAt(1, errDeclined)).Batches(t.Context(), 5, discard)
	assert.Equal(t, traverse.ErrorAt(1, errDeclined), err)
}

func TestZeroPipelineCommitsNothing(t *testing.T) {
	done, err := pipe{}.Commit(t.Context(), 1, func(*traverse.Batch[int, int]) error { return errDown })
	require.NoError(t, err)
	assert.Zero(t, done)
}

func TestWriteStoresNothingOnceARefusalHasEndedTheRun(t *testing.T) {
	_, err := upTo(1).Commit(t.Context(), 1, func(b *traverse.Batch[int, int]) error {
		_, first := b.Write(func([]int) error { return errDeclined })
		_, again := b.Write(func([]int) error { t.Error("it was called again"); return nil })
		assert.Same(t, first, again)
		return nil
	})
	require.EqualError(t, err, "[0]: declined")
}

func TestNoLaterJobStartsAfterAFailureThatNothingTakes(t *testing.T) {
	for failure, end := range map[error]func(pipe) pipe{
		errDeclined: func(p pipe) pipe { return p },
		errDown:     func(p pipe) pipe { return p.RejectViolations(0, discard) },
	} {
		synctest.Test(t, func(t *testing.T) {
			var started atomic.Int32
			_, err := end(upTo(8).Parallel(2, func(_ context.Context, n int) result.Result[int] {
				started.Add(1)
				time.Sleep(lo.Ternary(n == 0, time.Hour, time.Second))
				return result.Of(n, failAt(1, failure)(n))
			})).Each(t.Context(), discard)
			require.ErrorIs(t, err, failure)
			assert.EqualValues(t, 2, started.Load())
		})
	}
}

func TestBulkGoesOnAfterAsManyDropsAsItHolds(t *testing.T) {
	got, err := upTo(3000).Filter(func(n int) bool { return n == 0 || n == 2999 }).
		Bulk(2, func(_ context.Context, ns []int) ([]result.Result[int], error) {
			return []result.Result[int]{result.Ok(ns[0])}, nil
		}).
		Partition(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []int{0, 2999}, got)
}

func TestEndOfTheContextHidesNoAbortAndBlamesNoSource(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := upTo(3).Check(func(int) error { cancel(); return traverse.Abort(errDown) }).Each(ctx, discard)
	require.ErrorIs(t, err, errDown)

	ctx, cancel = context.WithCancel(t.Context())
	_, err = upTo(3).WhatIf(func(int) { cancel() }).Resume(traverse.Summary{Passed: 2, Next: 2}).Each(ctx, discard)
	assert.Equal(t, context.Canceled, err)
}

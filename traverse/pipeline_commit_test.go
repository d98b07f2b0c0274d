package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
)

type batch = traverse.Batch[int, int]

// store refuses some values, and notes each call of Write's callback and each batch.
type store struct {
	refuses        []int
	calls, batches []string
}

func (s *store) insert(vs []int) error {
	s.calls = append(s.calls, fmt.Sprint(vs))
	return lo.Ternary(lo.Some(vs, s.refuses), fmt.Errorf("insert: %w", errRefused), nil)
}

func (s *store) sink(b *batch) error {
	w, err := b.Write(s.insert)
	if err == nil {
		s.batches = append(s.batches, fmt.Sprint(w.From, w.To, lo.Map(w.Rejected, func(r traverse.Rejected[int], _ int) int { return r.Index })))
	}
	return err
}

func TestCommitCountsValuesAndRejectsTowardABatch(t *testing.T) {
	var s store
	p := upTo(8).Filter(func(v int) bool { return v != 1 && v != 7 }).Check(func(v int) error { return lo.Ternary(v > 2, errBoom, nil) }).Reject(0, nil)
	summary, err := p.Commit(t.Context(), 3, s.sink)
	require.NoError(t, err)
	assert.Equal(t, []string{"{0 0 0 0} {2 1 1 4} [3]", "{2 1 1 4} {2 1 4 7} [4 5 6]", "{2 1 4 7} {2 2 4 8} []"}, s.batches)
	assert.Equal(t, []string{"[0 2]"}, s.calls, "f is not called without values")
	assert.Equal(t, traverse.Summary{Passed: 2, Filtered: 2, Rejected: 4, Next: 8}, summary)

	for size, want := range map[int]int{-1: 7, 0: 7, math.MaxInt: 1} {
		s = store{}
		lo.Must(p.Commit(t.Context(), size, s.sink))
		assert.Len(t, s.batches, want)
	}
	s = store{}
	lo.Must(upTo(0).Commit(t.Context(), 3, s.sink))
	assert.Empty(t, s.batches)
}

func TestCommitHandsOverTheBatchInHandUnlessTheContextHasEnded(t *testing.T) {
	for _, p := range []pipe{
		traverse.From(reading(lo.Range(9), 2)),
		upTo(9).Check(failAt(2, errBoom)), // only a Reject tolerates a failure
		upTo(9).Check(failAt(2, traverse.Abort(errDown))).Reject(0, nil),
		upTo(9).Check(failAt(2, errBoom)).Reject(0, func(traverse.Rejected[int]) error { return errDown }),
	} {
		var s store
		summary, err := p.Commit(t.Context(), 5, s.sink)
		require.Error(t, err)
		assert.Equal(t, []string{"[0 1]"}, s.calls)
		assert.Equal(t, traverse.Summary{Passed: 2, Next: 2}, summary)
	}
	for _, at := range []int{2, 3} { // with a batch that is short, and one that is full
		var s store
		ctx, cancel := context.WithCancel(t.Context())
		summary, err := upTo(9).Filter(func(v int) bool { lo.Ternary(v == at, cancel, func() {})(); return true }).Commit(ctx, 2, s.sink)
		require.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, []string{"[0 1]"}, s.calls)
		assert.Equal(t, traverse.Summary{Passed: 2, Next: 2}, summary)
	}
}

func TestCommitKeepsTheSinksErrorAndAnEarlierOne(t *testing.T) {
	calls := 0
	failing := func(*batch) error { calls++; return errDown }
	summary, err := upTo(9).Commit(t.Context(), 2, failing)
	assert.Same(t, errDown, err)
	assert.Zero(t, summary)
	assert.Equal(t, 1, calls)

	_, err = upTo(9).Check(failAt(1, errBoom)).Commit(t.Context(), 2, failing)
	require.EqualError(t, err, "[1]: boom\ndatabase down")
}

func TestANilRejectCallbackIsForCommitAlone(t *testing.T) {
	p := upTo(3).Check(failAt(1, errRefused)).Reject(0, nil)
	for _, err := range []error{lo.T2(p.Each(t.Context(), discard)).B, lo.T2(p.Batches(t.Context(), 2, discard)).B, lo.T2(p.Partition(t.Context())).B} {
		require.EqualError(t, err, "traverse: a Reject with a nil callback would lose this element, as only Commit keeps it: [1]: refused")
		requirePrivate(t, err)
	}
}

func TestWriteHalvesDownToTheRefusedValues(t *testing.T) {
	s := store{refuses: []int{1}}
	var seen []string
	note := func(by string) func(traverse.Rejected[int]) error {
		return func(r traverse.Rejected[int]) error {
			seen = append(seen, fmt.Sprint(by, r.Index, r.Input, spelt(r.Failures), len(s.batches)))
			return nil
		}
	}
	summary, err := upTo(5).Check(failAt(3, errBoom)).Reject(0, note("first ")).Reject(0, note("last ")).Commit(t.Context(), 9, s.sink)
	require.NoError(t, err)
	assert.Equal(t, []string{"[0 1 2 4]", "[0 1]", "[0]", "[1]", "[2 4]"}, s.calls)
	assert.Equal(t, []string{"first 3 3 [ boom] 0", "last 1 1 [ insert: refused] 0"}, seen, "before the batch is stored, and out of order")
	assert.Equal(t, []string{"{0 0 0 0} {3 0 2 5} [1 3]"}, s.batches)
	assert.Equal(t, traverse.Summary{Passed: 3, Rejected: 2, Next: 5}, summary)
}

func TestWriteKeepsItsBoundOnCalls(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 300).Draw(t, "n")
		s := store{refuses: lo.Uniq(rapid.SliceOf(rapid.IntRange(0, n-1)).Draw(t, "bad"))}
		summary := lo.Must(upTo(n).Reject(0, nil).Commit(t.Context(), n, s.sink))
		require.Equal(t, len(s.refuses), summary.Rejected)
		require.LessOrEqual(t, len(s.calls), 1+2*len(s.refuses)*bits.Len(uint(n-1)))
	})
}

func TestWriteRefusesNothingForAnyOtherError(t *testing.T) {
	for _, cause := range []error{errDown, errors.Join(errRefused, errDown), traverse.Abort(errRefused)} {
		calls := 0
		summary, err := upTo(4).Reject(0, nil).Commit(t.Context(), 4, func(b *batch) error {
			return lo.T2(b.Write(func([]int) error { calls++; return cause })).B
		})
		assert.Equal(t, cause, err)
		assert.Equal(t, 1, calls)
		assert.Zero(t, summary)
	}
}

func TestARefusalThatIsNotTakenEndsTheRun(t *testing.T) {
	for want, p := range map[string]pipe{
		"[1]: insert: refused": upTo(9),
		"traverse: over the reject limit of 1: [2]: insert: refused": upTo(9).Reject(1, nil),
		"database down": upTo(9).Reject(0, func(traverse.Rejected[int]) error { return errDown }),
	} {
		s := store{refuses: []int{1, 2}}
		for more, sink := range map[string]func(*batch) error{
			"":       s.sink,
			" ":      func(b *batch) error { _ = s.sink(b); _, _ = b.Write(discard); return nil },
			"\nboom": func(b *batch) error { _ = s.sink(b); return errBoom },
		} {
			summary, err := p.Commit(t.Context(), 4, sink)
			require.EqualError(t, err, want+lo.Ternary(more == " ", "", more))
			assert.Zero(t, summary)
		}
	}
}

func TestASinkThatHasNotWrittenEndsTheRun(t *testing.T) {
	fail := func([]int) error { return errDown }
	for _, sink := range []func(*batch){
		func(*batch) {},
		func(b *batch) { _, _ = b.Write(fail) },
		func(b *batch) { _, _ = b.Write(discard); _, _ = b.Write(fail) },
		func(b *batch) {
			_, _ = b.Write(discard)
			testkit.Recovered(func() { _, _ = b.Write(func([]int) error { return explode() }) })
		},
	} {
		summary, err := upTo(9).Commit(t.Context(), 4, func(b *batch) error { sink(b); return nil })
		require.ErrorContains(t, err, "did not call Write, or its last Write failed")
		assert.Zero(t, summary)
	}
}

func TestASinkMayRetry(t *testing.T) {
	s := store{refuses: []int{0}}
	summary, err := upTo(4).Reject(2, nil).Commit(t.Context(), 4, func(b *batch) error {
		_, err := b.Write(func(vs []int) error { return lo.Ternary(vs[0] == 2, errDown, s.insert(vs)) })
		require.ErrorIs(t, err, errDown)

		s = store{refuses: []int{0, 3}}
		require.NoError(t, s.sink(b))
		assert.Equal(t, []string{"[1 2 3]", "[1]", "[2 3]", "[2]", "[3]"}, s.calls, "the first refusal stands")

		s = store{refuses: []int{1}}
		require.ErrorIs(t, s.sink(b), errRefused)
		assert.Equal(t, []string{"[1 2]"}, s.calls, "after a success, nothing more is refused")

		s = store{}
		return s.sink(b)
	})
	require.NoError(t, err)
	assert.Equal(t, []string{"{0 0 0 0} {2 0 2 4} [0 3]"}, s.batches)
	assert.Equal(t, traverse.Summary{Passed: 2, Rejected: 2, Next: 4}, summary)
}

func TestWhatWriteGivesOutMayBeKeptAndChanged(t *testing.T) {
	var kept [][]int
	var rejects [][]traverse.Rejected[int]
	lo.Must(upTo(6).Check(func(v int) error { return check(v%3 - 1) }).Reject(0, nil).Commit(t.Context(), 3, func(b *batch) error {
		for range 2 {
			w := lo.Must(b.Write(func(vs []int) error { slices.Reverse(vs); kept = append(kept, vs); return nil }))
			rejects = append(rejects, w.Rejected)
		}
		return nil
	}))
	assert.Equal(t, [][]int{{2, 1}, {2, 1}, {5, 4}, {5, 4}}, kept)
	assert.Equal(t, []int{0, 3}, []int{rejects[0][0].Index, rejects[3][0].Index})
}

func TestWriteFailsOutsideTheSink(t *testing.T) {
	var s store
	var late *batch
	lo.Must(upTo(1).Commit(t.Context(), 1, func(b *batch) error { late = b; return s.sink(b) }))
	for _, b := range []*batch{late, {}, nil} {
		require.ErrorContains(t, s.sink(b), "outside the sink's call")
	}
	assert.Len(t, s.calls, 1)
}

func TestCommitRunsInConstantMemory(t *testing.T) {
	var heaps []float64
	const n = 1_000_000
	odd := func(v int) error { return lo.Ternary(v%2 == 1, errBoom, nil) }
	var q queries
	lo.Must(upTo(n).Check(odd).Resume(traverse.Summary{Next: n / 10}).Bulk(500, q.lookUp).Reject(0, nil).Commit(t.Context(), 500, func(b *batch) error {
		w, err := b.Write(discard)
		if q = nil; w.To.Next%(n/10) == 0 {
			heaps = append(heaps, testkit.LiveHeap())
		}
		return err
	}))
	require.Len(t, heaps, 9)
	assert.Less(t, slices.Max(heaps), heaps[0]+1<<20)
}

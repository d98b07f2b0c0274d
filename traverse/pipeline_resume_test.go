package traverse_test

import (
	"math"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/traverse"
)

func TestResumeHidesEarlierElementsFromAllButEarlierStages(t *testing.T) {
	var before, after, rejected []int
	summary, err := upTo(8).
		WhatIf(func(v int) { before = append(before, v) }).
		Check(func(v int) error { return lo.Ternary(v%3 == 0, errBoom, nil) }).
		Filter(func(v int) bool { return v != 1 }).
		Reject(0, func(r traverse.Rejected[int]) error { rejected = append(rejected, r.Index); return nil }).
		Resume(traverse.Summary{Passed: 1, Filtered: 1, Rejected: 2, Next: 4}).
		Batches(t.Context(), 9, func(vs []int) error { after = vs; return nil })
	require.NoError(t, err)
	assert.Equal(t, [][]int{lo.Range(8), {4, 5, 7}, {6}}, [][]int{before, after, rejected})
	assert.Equal(t, traverse.Summary{Passed: 4, Filtered: 1, Rejected: 3, Next: 8}, summary)
}

func TestResumeKeepsTheIndexesOfTheSource(t *testing.T) {
	for _, p := range []pipe{
		upTo(5).Check(failAt(1, errBoom)).Parallel(2, same).Resume(traverse.Summary{Next: 3}),
		upTo(5).Resume(traverse.Summary{Next: 1}).Resume(traverse.Summary{Next: 3}).Resume(traverse.Summary{Next: 2}),
	} {
		good, err := p.Check(failAt(4, errNegative)).Partition(t.Context())
		assert.Equal(t, []int{3}, good)
		require.EqualError(t, err, "[4]: negative")

		summary, err := p.Each(t.Context(), discard)
		require.NoError(t, err)
		assert.Equal(t, traverse.Summary{Passed: 2, Next: 5}, summary)
	}
}

func TestOneRejectLimitCoversTheWholeImport(t *testing.T) {
	p := upTo(9).Check(failWith(errBoom)).Resume(traverse.Summary{Rejected: 2, Next: 2}).Reject(3, discard)
	_, err := p.Each(t.Context(), discard)
	require.EqualError(t, err, "traverse: over the reject limit of 3: [3]: boom")

	_, err = p.Reject(1, discard).Each(t.Context(), discard)
	require.EqualError(t, err, "traverse: over the reject limit of 3: [5]: boom", "with several, each is for one run")
}

func TestWhatEndsARunAmongTheDroppedElements(t *testing.T) {
	done := traverse.Summary{Passed: 5, Next: 5}
	for want, p := range map[string]pipe{
		"cannot read":        traverse.From(reading(lo.Range(9), 2)),
		"[2]: database down": upTo(9).Check(failAt(2, traverse.Abort(errDown))),
		"traverse: cannot resume at 5, as the source ends at 4": upTo(4).Parallel(2, same),
		"traverse: cannot resume at 5, as the source ends at 0": {},
	} {
		summary, err := p.Resume(done).Reject(0, discard).Each(t.Context(), failWith(errBoom))
		require.EqualError(t, err, want)
		assert.Equal(t, done, summary)
	}
	assert.Equal(t, done, lo.Must(upTo(5).Resume(done).Each(t.Context(), failWith(errBoom))), "nothing is left")
}

func TestResumeRefusesASummaryThatNoRunCouldGive(t *testing.T) {
	_, err := upTo(5).Resume(traverse.Summary{Next: -1}).Each(t.Context(), failWith(errBoom))
	require.ErrorContains(t, err, "negative count")
	for _, done := range []traverse.Summary{
		{Passed: 2}, {Filtered: 1}, {Rejected: 1}, {Passed: 1, Filtered: 1, Rejected: 1, Next: 2},
		{Passed: math.MaxInt, Filtered: math.MaxInt, Rejected: 2, Next: 2}, {Passed: 1, Filtered: math.MaxInt, Rejected: math.MaxInt, Next: 1},
	} {
		_, err := upTo(5).Resume(done).Each(t.Context(), failWith(errBoom))
		require.ErrorContains(t, err, "add up to more than Next", done)
	}
}

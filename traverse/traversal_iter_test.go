package traverse_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// repeater yields one value a number of times, or for ever, and notes its use.
type repeater struct {
	value, times, pulled int
	cleanedUp            bool
}

func (r *repeater) values(yield func(int) bool) {
	defer func() { r.cleanedUp = true }()
	for r.times == 0 || r.pulled < r.times {
		r.pulled++
		if !yield(r.value) {
			return
		}
	}
}

func (r *repeater) stream(yield func(int, error) bool) {
	r.values(func(v int) bool { return yield(v, nil) })
}

func TestEndlessIteratorIsLeftWhenThePolicyStops(t *testing.T) {
	for want, e := range map[int]eight{1: functions, 3: methods(traverse.UpTo(3))} {
		for name, run := range map[string]func(*repeater) error{
			"Iter":   func(r *repeater) error { return e.iter(r.values, double).Err() },
			"Stream": func(r *repeater) error { return e.stream(r.stream, double).Err() },
			"Drain":  func(r *repeater) error { return e.drain(r.stream, check) },
		} {
			endless := &repeater{value: -1}
			assert.Len(t, paths(t, run(endless)), want, name)
			assert.Equal(t, want, endless.pulled, name)
			assert.True(t, endless.cleanedUp, name)
		}
	}
}

func TestSourceErrorIsThatElementsFailure(t *testing.T) {
	rows := func(yield func(int, error) bool) {
		_ = yield(1, nil) && yield(2, errBoom) && yield(-3, nil)
	}
	var seen []int
	err := traverse.All.Stream(rows, func(n int) result.Result[int] {
		seen = append(seen, n)
		return double(n)
	}).Err()
	require.EqualError(t, err, "[1]: boom; [2]: negative")
	assert.Equal(t, []int{1, -3}, seen)
	require.EqualError(t, traverse.Drain(rows, check), "[1]: boom")
}

// bytesAllocated is the least of three runs, since the runtime allocates too.
func bytesAllocated(f func()) int {
	return slices.Min(lo.Times(3, func(int) int {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		f()
		runtime.ReadMemStats(&after)
		return int(after.TotalAlloc - before.TotalAlloc)
	}))
}

const tenMillion = 10_000_000

func TestDrainUsesConstantMemory(t *testing.T) {
	var rows repeater
	used := bytesAllocated(func() {
		rows = repeater{value: 1000, times: tenMillion}
		require.NoError(t, traverse.All.Drain(rows.stream, check))
	})
	assert.Equal(t, tenMillion, rows.pulled)
	assert.Less(t, used, 1<<10)
}

func TestUpToDoesOnlyThatMuchWork(t *testing.T) {
	slice := slices.Repeat([]int{-1}, tenMillion)
	for name, run := range map[string]func(step) error{
		"Slice": func(f step) error { return traverse.UpTo(100).Slice(slice, f).Err() },
		"Drain": func(f step) error {
			return traverse.UpTo(100).Drain(source(slice), func(n int) error { return f(n).Err() })
		},
	} {
		used := bytesAllocated(func() {
			calls := 0
			err := run(func(n int) result.Result[int] { calls++; return double(n) })
			assert.Len(t, located(t, err).Failures, 100, name)
			assert.Equal(t, 100, calls, name)
		})
		assert.Less(t, used, 64<<10, name)
	}
}

func TestSequenceThatFailsAtOnceAllocatesNoOutput(t *testing.T) {
	rs := make([]result.Result[int], 1_000_000)
	assert.Less(t, bytesAllocated(func() { require.Error(t, traverse.Sequence(rs).Err()) }), 1<<10)
}

func TestMemoryGrowsInProportion(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, value := range []int{1, -1} {
		used := func(n int) float64 {
			xs := slices.Repeat([]int{value}, n)
			return float64(bytesAllocated(func() { assert.Equal(t, value > 0, traverse.All.Slice(xs, double).IsOk()) }))
		}
		assert.InDelta(t, 10, used(1_000_000)/used(100_000), 3, "elements of %d", value)
	}
}

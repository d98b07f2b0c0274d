package traverse_test

import (
	"context"
	"math"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// queries keeps the slices that a Bulk callback is given.
type queries [][]int

func (q *queries) lookUp(_ context.Context, vs []int) ([]result.Result[int], error) {
	*q = append(*q, vs) // without a lock, as the race detector would tell
	return lo.Map(vs, func(v, _ int) result.Result[int] { return result.Ok(v) }), nil
}

func failAt(at int, err error) func(int) error {
	return func(v int) error { return lo.Ternary(v == at, err, nil) }
}

func TestBulkCallsAreFullUntilTheEnd(t *testing.T) {
	for size, want := range map[int]queries{-1: {{0}, {2}, {4}}, 2: {{0, 2}, {4}}, 3: {{0, 2, 4}}, math.MaxInt: {{0, 2, 4}}} {
		var q queries
		_, err := upTo(6).Parallel(2, same).Filter(func(v int) bool { return v%2 == 0 }).Bulk(size, q.lookUp).Each(t.Context(), discard)
		require.NoError(t, err)
		assert.Equal(t, want, q)
	}
	var q queries
	_, err := upTo(6).Check(failWith(errBoom)).Bulk(2, q.lookUp).Reject(0, discard).Each(t.Context(), discard)
	require.NoError(t, err)
	assert.Empty(t, q, "no call is empty")
}

func TestBulkBoundsTheElementsThatWait(t *testing.T) {
	for size, want := range map[int]int{10: 1000, 5000: 5000} {
		var source counter
		_, err := traverse.FromSeq(source.all).Filter(func(v int) bool { return v == 0 }).Bulk(size, new(queries).lookUp).Each(t.Context(), failWith(errDown))
		require.ErrorIs(t, err, errDown)
		assert.InDelta(t, want, source.read, 50)
	}
}

func TestBulkThatFailsEndsTheRunAsAnAbort(t *testing.T) {
	for want, f := range map[string]func([]int) ([]result.Result[int], error){
		"[2]: refused": func([]int) ([]result.Result[int], error) { return nil, errRefused },
		"[2]: traverse: a Bulk callback returned 1 Results for 2 values": func([]int) ([]result.Result[int], error) { return make([]result.Result[int], 1), nil },
		"[2]: traverse: a Bulk callback returned 3 Results for 2 values": func([]int) ([]result.Result[int], error) { return make([]result.Result[int], 3), nil },
	} {
		summary, err := upTo(9).Bulk(2, func(ctx context.Context, vs []int) ([]result.Result[int], error) {
			if vs[0] == 0 {
				return new(queries).lookUp(ctx, vs)
			}
			return f(vs)
		}).Reject(0, discard).Each(t.Context(), discard)
		require.EqualError(t, err, want)
		assert.Equal(t, traverse.Summary{Passed: 2, Next: 2}, summary)
		assert.Nil(t, traverse.Failures(err))
		requirePrivate(t, err)
	}
}

func TestBulkDeliversWhatCameBeforeAStop(t *testing.T) {
	for want, p := range map[string]pipe{
		"cannot read": traverse.From(reading(lo.Range(9), 3)),
		"[3]: boom":   upTo(9).Check(failAt(3, errBoom)),
		"[3]: database down": upTo(9).Parallel(2, func(_ context.Context, v int) result.Result[int] {
			return result.Of(v, failAt(3, traverse.Abort(errDown))(v))
		}),
	} {
		var q queries
		summary, err := p.Bulk(5, q.lookUp).Each(t.Context(), discard)
		require.EqualError(t, err, want)
		assert.Equal(t, queries{{0, 1, 2}}, q)
		assert.Equal(t, traverse.Summary{Passed: 3, Next: 3}, summary)
	}
}

func TestBulkDoesNothingOnceTheContextHasEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var q queries
	summary, err := upTo(9).Bulk(5, q.lookUp).Each(ctx, func(int) error { cancel(); return nil })
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 1, summary.Next)
	assert.Len(t, q, 1)

	ctx, cancel = context.WithCancel(t.Context())
	_, err = upTo(9).WhatIf(func(int) { cancel() }).Bulk(5, q.lookUp).Each(ctx, discard)
	require.ErrorIs(t, err, context.Canceled)
	assert.Len(t, q, 1)
}

func TestAFailureThatRejectViolationsLeavesStopsTheReading(t *testing.T) {
	read := 0
	summary, err := upTo(100).
		WhatIf(func(int) { read++ }).
		Check(failAt(2, errDown)).
		Bulk(50, func(_ context.Context, vs []int) ([]result.Result[int], error) {
			return lo.Map(vs, func(v, _ int) result.Result[int] { return result.Ok(v) }), nil
		}).
		RejectViolations(0, discard).
		Each(t.Context(), discard)
	require.EqualError(t, err, "[2]: database down")
	assert.Equal(t, []int{2, 3}, []int{summary.Next, read})
}

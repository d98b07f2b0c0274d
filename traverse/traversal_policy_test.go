package traverse_test

import (
	"context"
	"iter"
	"maps"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type (
	step      = func(int) result.Result[int]
	ints      = result.Result[[]int]
	traversal = func([]int, step) ints
)

// eight holds the traversals of one policy, or the functions of the same names.
type eight struct {
	sequence func([]result.Result[int]) ints
	slice    traversal
	each     func([]int, func(int) error) error
	mapped   func(map[int]int, func(int, int) result.Result[int]) result.Result[map[int]int]
	iter     func(iter.Seq[int], step) ints
	stream   func(iter.Seq2[int, error], step) ints
	drain    func(iter.Seq2[int, error], func(int) error) error
	parallel func(context.Context, []int, int, func(context.Context, int) result.Result[int]) ints
}

var functions = eight{
	traverse.Sequence[int], traverse.Slice[int, int], traverse.Each[int], traverse.Map[int, int, int],
	traverse.Iter[int, int], traverse.Stream[int, int], traverse.Drain[int], traverse.Parallel[int, int],
}

func methods(p traverse.Policy) eight {
	return eight{
		p.Sequence[int], p.Slice[int, int], p.Each[int], p.Map[int, int, int],
		p.Iter[int, int], p.Stream[int, int], p.Drain[int], p.Parallel[int, int],
	}
}

// overSlices gives every traversal the signature of Slice.
func (e eight) overSlices() map[string]traversal {
	effects := func(run func([]int, func(int) error) error) traversal {
		return func(xs []int, f step) ints {
			out := []int{}
			err := run(xs, func(x int) error {
				return f(x).WhatIf(func(v int) { out = append(out, v) }).Err()
			})
			return result.Of(out, err)
		}
	}
	return map[string]traversal{
		"Sequence": func(xs []int, f step) ints {
			return e.sequence(lo.Map(xs, func(x, _ int) result.Result[int] { return f(x) }))
		},
		"Slice": e.slice,
		"Each":  effects(e.each),
		"Map": func(xs []int, f step) ints {
			return e.mapped(maps.Collect(slices.All(xs)), func(_, x int) result.Result[int] { return f(x) }).
				Map(func(m map[int]int) []int { return lo.Times(len(m), func(i int) int { return m[i] }) })
		},
		"Iter":   func(xs []int, f step) ints { return e.iter(slices.Values(xs), f) },
		"Stream": func(xs []int, f step) ints { return e.stream(source(xs), f) },
		"Drain":  effects(func(xs []int, f func(int) error) error { return e.drain(source(xs), f) }),
		"Parallel": func(xs []int, f step) ints {
			return e.parallel(context.Background(), xs, 1, func(_ context.Context, x int) result.Result[int] { return f(x) })
		},
	}
}

func source(xs []int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		slices.Values(xs)(func(x int) bool { return yield(x, nil) })
	}
}

// fields fails in -n of its fields, or plainly for -1.
func fields(n int) result.Result[int] {
	if n >= -1 {
		return double(n)
	}
	var rec traverse.Record
	for _, name := range []string{"a", "b", "c"}[:-n] {
		rec.Check(name, errNegative)
	}
	return rec.Result(n)
}

// plainLoop is what traversing with fields should give, written without the library.
func plainLoop(xs []int, stop func(failures int) bool) (values []int, failures []traverse.Failure, calls int) {
	values = []int{}
	for i, x := range xs {
		calls++
		switch {
		case x >= 0:
			values = append(values, 2*x)
			continue
		case x == -1:
			failures = append(failures, traverse.Failure{Path: traverse.Path{i}, Err: errNegative})
		default:
			for _, name := range []string{"a", "b", "c"}[:-x] {
				failures = append(failures, traverse.Failure{Path: traverse.Path{i, name}, Err: errNegative})
			}
		}
		if stop(len(failures)) {
			break
		}
	}
	return values, failures, calls
}

func TestPoliciesAgainstAPlainLoop(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		xs, n := numbers.Draw(t, "xs"), rapid.IntRange(1, 5).Draw(t, "n")
		never := func(int) bool { return false }

		for policy, c := range map[string]struct {
			eight
			stop  func(int) bool
			limit int
		}{
			"function": {functions, func(int) bool { return true }, 0},
			"All":      {methods(traverse.All), never, 0},
			"UpTo(<1)": {methods(traverse.UpTo(1 - n)), never, 0},
			"UpTo(n)":  {methods(traverse.UpTo(n)), func(known int) bool { return known >= n }, n},
		} {
			values, failures, wantCalls := plainLoop(xs, c.stop)
			want := result.Ok(values)
			if c.limit > 0 && len(failures) >= c.limit {
				want = result.Err[[]int](&traverse.Error{Failures: failures[:c.limit], Truncated: true})
			} else if len(failures) > 0 {
				want = result.Err[[]int](&traverse.Error{Failures: failures})
			}

			for name, run := range c.overSlices() {
				input, calls := slices.Clone(xs), 0
				got := run(input, func(x int) result.Result[int] { calls++; return fields(x) })
				require.Equal(t, want, got, "%s %s", policy, name)
				require.Equal(t, xs, input, "%s %s changed its input", policy, name)
				if name != "Sequence" {
					require.Equal(t, wantCalls, calls, "%s %s", policy, name)
				}
			}
		}
	})
}

func TestNilInputGivesEmptyOutput(t *testing.T) {
	empty := result.Ok([]int{})
	for _, e := range []eight{functions, methods(traverse.All)} {
		assert.Equal(t, empty, e.sequence(nil))
		assert.Equal(t, empty, e.slice(nil, nil))
		assert.Equal(t, empty, e.iter(nil, nil))
		assert.Equal(t, empty, e.stream(nil, nil))
		assert.Equal(t, empty, e.parallel(t.Context(), nil, 0, nil))
		assert.Equal(t, result.Ok(map[int]int{}), e.mapped(nil, nil))
		require.NoError(t, e.each(nil, nil))
		require.NoError(t, e.drain(nil, nil))
	}
}

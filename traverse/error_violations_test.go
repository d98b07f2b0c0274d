package traverse_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func requirePrivate(t require.TestingT, err error) {
	found, ok := traverse.Violations(err)
	require.False(t, ok, "%v", err)
	require.Nil(t, found)
}

// judged is an error, and what the contract says that a client may see of it.
type judged struct {
	err       error
	private   bool
	failures  []traverse.Failure
	truncated bool
}

func (j judged) as(err error) judged { j.err = err; return j }

func (j judged) below(step any) judged {
	j.failures = lo.Map(j.failures, func(f traverse.Failure, _ int) traverse.Failure {
		return traverse.Failure{Path: slices.Concat(traverse.Path{step}, f.Path), Err: f.Err}
	})
	return j
}

func (j judged) and(other judged, err error) judged {
	return judged{err, j.private || other.private, slices.Concat(j.failures, other.failures), j.truncated || other.truncated}
}

var errSecret = errors.New("secret")

func drawLeaf(t *rapid.T) judged {
	if rapid.IntRange(0, 11).Draw(t, "fault") == 7 {
		faults := []error{errSecret, (*rule.Violation)(nil), (*fs.PathError)(nil), &traverse.Error{}, (*traverse.Error)(nil), result.ErrUnset, &fs.PathError{Op: "secret", Err: errSecret}}
		return judged{err: rapid.SampledFrom(faults).Draw(t, "cause"), private: true}
	}
	err := rapid.SampledFrom([]error{rule.ErrRequired, rule.Min[uint64](1<<64 - 1)(0), rule.OneOf("<", "é")(""), rule.Between(0.5, 1e30)(0)}).Draw(t, "violation")
	return judged{err: err, failures: []traverse.Failure{{Err: err}}}
}

// hide passes err through one of the wrappers that keep it from a client.
func hide(t *rapid.T, err error) error {
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	switch rapid.IntRange(0, 7).Draw(t, "how") {
	case 0:
		return traverse.Abort(err)
	case 1:
		return result.Catch(func() (int, error) { panic(err) }).Err()
	case 2:
		return traverse.All.Parallel(ctx, []int{0, 1}, 1, func(context.Context, int) result.Result[int] { cancel(errRefused); return result.Err[int](err) }).Err()
	case 3:
		return lo.T2(upTo(2).Check(failWith(err)).Reject(1, discard).Each(ctx, discard)).B
	case 4:
		return lo.T2(upTo(2).Check(failAt(1, errRefused)).Batches(ctx, 2, func([]int) error { return err })).B
	case 5:
		return result.Do(func(s *result.Scope) int {
			s.Undo(ctx, func(context.Context) error { return errRefused })
			return s.Try(0, err)
		}).Err()
	case 6:
		return lo.T2(upTo(1).Bulk(1, func(context.Context, []int) ([]result.Result[int], error) { return nil, err }).Each(ctx, discard)).B
	}
	var back traverse.Error
	require.NoError(t, json.Unmarshal(lo.Must(json.Marshal(traverse.Error{Failures: []traverse.Failure{{Err: err}}})), &back))
	return &back
}

func drawTree(t *rapid.T, depth int) judged {
	if depth == 0 {
		return drawLeaf(t)
	}
	a := drawTree(t, depth-1)
	switch kind := rapid.IntRange(0, 12).Draw(t, "kind"); kind {
	case 0:
		return a.as(result.Err[int](a.err).Wrap("secret").Err())
	case 1:
		step := rapid.SampledFrom([]any{3, "name", "a b/~", "7", uint64(1<<64 - 1), -1.5, "\xff"}).Draw(t, "step")
		return a.below(step).as(traverse.ErrorAt(step, a.err))
	case 2:
		return a.as(under("", a.err))
	case 3:
		return a.below("key").as(traverse.Map(map[string]int{"key": 0}, func(string, int) result.Result[int] { return result.Err[int](a.err) }).Err())
	case 4:
		return a.below(0).as(lo.T2(upTo(1).Check(failWith(a.err)).Each(t.Context(), discard)).B)
	case 5: // the wrapper makes it one failure, so that all of it is kept
		a.truncated = true
		return a.below(0).as(traverse.UpTo(1).Each([]int{0, 1}, failWith(fmt.Errorf("secret: %w", a.err))))
	case 6:
		return judged{err: hide(t, a.err), private: true}
	}
	switch b := drawTree(t, depth-1); rapid.IntRange(0, 4).Draw(t, "join") {
	case 0:
		return a.and(b, errors.Join(a.err, b.err))
	case 1:
		return a.and(b, fmt.Errorf("%w, secret, %w", a.err, b.err))
	case 2:
		return a.and(b, result.Do(func(s *result.Scope) int { s.Defer(func() error { return b.err }); return s.Try(0, a.err) }).Err())
	case 3:
		return a.below(0).and(b.below(1), traverse.All.Each([]error{a.err, b.err}, func(err error) error { return err }))
	default:
		var rec traverse.Record
		rec.Check("a", a.err)
		rec.Check("b", b.err)
		return a.below("a").and(b.below("b"), rec.Err())
	}
}

func TestViolationsOfRandomTrees(t *testing.T) {
	shown, hidden := 0, 0
	for depth := range 5 {
		testkit.Property(t, func(t *rapid.T) {
			want := drawTree(t, depth)
			if want.private {
				hidden++
				requirePrivate(t, want.err)
				return
			}
			shown++
			got, ok := traverse.Violations(want.err)
			require.True(t, ok, "%v", want.err)
			require.Equal(t, &traverse.Error{Failures: want.failures, Truncated: want.truncated}, got)

			answer := lo.Must(json.Marshal(got))
			require.NotContains(t, string(answer), "secret")
			var back traverse.Error
			require.NoError(t, json.Unmarshal(answer, &back))
			require.Equal(t, string(answer), string(lo.Must(json.Marshal(back))))
			for i, f := range back.Failures {
				require.Equal(t, got.Failures[i].Path, f.Path)
			}
		})
	}
	assert.Greater(t, min(shown, hidden), 50)
	requirePrivate(t, nil)
}

func TestViolationsIsBoundedButJudgesEverything(t *testing.T) {
	many := func(n int) error { return traverse.All.Each(make([]int, n), failWith(errRefused)) }
	for _, c := range []struct {
		err       error
		want      int
		truncated bool
	}{
		{many(1000), 1000, false},
		{many(1001), 1000, true},
		{under(strings.Repeat("k", 100_000), many(50)), 2, true},
		{under(strings.Repeat("k", 1<<20), many(1)), 1, false},
		{deep(1000, many(100)), 29, true},
	} {
		got := lo.Must(traverse.Violations(c.err))
		assert.Len(t, got.Failures, c.want)
		assert.Equal(t, c.truncated, got.Truncated)
		requirePrivate(t, errors.Join(c.err, errSecret))
	}
}

func TestViolationsIsLinearInDepth(t *testing.T) {
	testkit.RequireLinear(t, 100, func(depth int) (opened float64) {
		err := error(errRefused)
		for range depth {
			err = under("x", counted{err, &opened})
		}
		return testkit.Allocated(func() { require.Len(t, lo.Must(traverse.Violations(err)).Failures[0].Path, depth) }) + 100*opened
	})
}

func TestErrorAt(t *testing.T) {
	require.NoError(t, traverse.ErrorAt("a", nil))
	for _, err := range []error{errBoom, fields(-2).Err(), traverse.Abort(errDown)} {
		assert.Equal(t, under("a", err), traverse.ErrorAt("a", err))
		assert.Equal(t, under("", err), traverse.ErrorAt("", err))
		assert.Equal(t, traverse.Each([]int{0}, failWith(err)), traverse.ErrorAt(0, err))
	}
	require.EqualError(t, traverse.ErrorAt([]int{1}, errBoom), "[[1]]: boom")
}

// outcomes is a join that keeps the nil of each step that has succeeded.
type outcomes []error

func (outcomes) Error() string     { return "outcomes" }
func (o outcomes) Unwrap() []error { return o }

func TestNilInAJoinIsNoCause(t *testing.T) {
	join := outcomes{nil, rule.ErrRequired, nil}
	bad, ok := traverse.Violations(join)
	require.True(t, ok)
	assert.Equal(t, []traverse.Failure{{Err: rule.ErrRequired}}, bad.Failures)
	assert.Equal(t, outcomes{nil, rule.ErrRequired, nil}, join, "the join itself is unchanged")
}

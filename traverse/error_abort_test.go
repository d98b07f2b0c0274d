package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

var errDown = errors.New("database down")

func requireAbort(t *testing.T, err error, message string) {
	t.Helper()
	require.EqualError(t, err, message)
	require.ErrorIs(t, err, errDown)
	require.NotErrorIs(t, err, errNegative, "it reports nothing else")
	require.NotErrorAs(t, err, new(*traverse.Error))
	require.Nil(t, traverse.Failures(err))
}

func inField(name string, err error) error {
	var rec traverse.Record
	rec.Check("before", errNegative)
	rec.Check(name, err)
	rec.Check("after", errNegative)
	return rec.Err()
}

func TestAbortStopsEveryTraversalUnderEveryPolicy(t *testing.T) {
	abort, list := traverse.Abort(errDown), fields(-2).Err()
	for _, c := range []struct {
		err  error
		want string
	}{
		{abort, ": database down"},
		{traverse.Abort(abort), ": database down"},
		{inField("owner", abort), ".owner: database down"},
		{inField("", traverse.All.Each([]int{0, 1}, failWith(inField("owner", abort)))), "[0].owner: database down"},
		{fmt.Errorf("load: %w", inField("owner", abort)), ": load: owner: database down"},
		{errors.Join(errBoom, abort), ": boom, database down"},
		{errors.Join(list, inField("owner", abort)), ".owner: database down"},
		{&traverse.Error{Failures: []traverse.Failure{{Err: errNegative}, {Path: traverse.Path{"byHand"}, Err: abort}}}, ".byHand: database down"},
	} {
		for policy, e := range map[string]eight{"function": functions, "All": methods(traverse.All), "UpTo": methods(traverse.UpTo(5))} {
			for name, run := range e.overSlices() {
				xs, calls := lo.Range(1000), 0
				xs[1] = lo.Ternary(policy == "function", 1, -1)
				err := run(xs, func(x int) result.Result[int] {
					calls++
					return lo.Ternary(x < 2, double(x), result.Err[int](c.err))
				}).Err()
				requireAbort(t, err, "[2]"+c.want)
				assert.Equal(t, lo.Ternary(name == "Sequence", 1000, 3), calls, "%s %s", policy, name)
			}
		}
	}
}

func TestAbortInFoldPartitionAndASource(t *testing.T) {
	step := func(n int) result.Result[int] {
		return lo.Ternary(n == 0, result.Err[int](traverse.Abort(errDown)), double(n))
	}
	good, err := traverse.Partition([]int{1, -1, 0, 2}, step)
	requireAbort(t, err, "[2]: database down")
	assert.Equal(t, []int{2}, good)
	requireAbort(t, traverse.Fold([]int{1, 0}, 0, func(_, n int) result.Result[int] { return step(n) }).Err(), "[1]: database down")
	requireAbort(t, traverse.All.Drain(func(yield func(int, error) bool) {
		assert.False(t, yield(0, traverse.Abort(errDown)))
	}, check), "[0]: database down")
	require.NoError(t, traverse.Abort(nil))
}

func TestAbortInParallelCancelsTheRest(t *testing.T) {
	bubble(t, func(t *testing.T, c *crew) {
		start := time.Now()
		jobs := []job{{60, nil}, {1, func() error { return errNegative }}, {1, func() error { return traverse.Abort(errDown) }}, {1, nil}}
		requireAbort(t, traverse.All.Parallel(t.Context(), jobs, 2, c.do).Err(), "[2]: database down")
		assert.EqualValues(t, 3, c.started.Load())
		assert.Less(t, time.Since(start), 3*time.Second)
	})
	bubble(t, func(t *testing.T, c *crew) {
		err := traverse.Parallel(t.Context(), []job{{60, nil}, {1, boom}}, 2, func(ctx context.Context, j job) result.Result[int] {
			return c.do(ctx, j).RecoverIs(context.Canceled, func(err error) result.Result[int] { return result.Err[int](traverse.Abort(err)) })
		}).Err()
		assert.Equal(t, []string{"[1]"}, paths(t, err), "an abort that only echoes the stop is dropped")
	})
}

func TestAbortOfAListHidesTheList(t *testing.T) {
	cause := &fs.PathError{Op: "read", Path: "row", Err: errDown}
	err := inField("stored", traverse.Abort(traverse.Each([]int{0}, failWith(cause))))
	requireAbort(t, err, "stored: [0]: read row: database down")
	assert.Same(t, cause, lo.Must(errors.AsType[*fs.PathError](err)))
	assert.Equal(t, err.Error(), fmt.Sprintf("%+v", err))
	assert.Same(t, errDown, errors.Unwrap(inField("owner", traverse.Abort(errDown))))
}

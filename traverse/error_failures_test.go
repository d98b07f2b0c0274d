package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func spelt(failures []traverse.Failure) []string {
	return lo.Map(failures, func(f traverse.Failure, _ int) string { return fmt.Sprint(f.Path, " ", f.Err) })
}

func under(name string, err error) error {
	var rec traverse.Record
	rec.Check(name, err)
	return rec.Err()
}

func TestFailuresOfAWrappedList(t *testing.T) {
	list := traverse.All.Each(make([]int, 12), failWith(errBoom))
	assert.Equal(t, lo.Times(12, func(i int) string { return fmt.Sprintf("items[%d] boom", i) }),
		spelt(traverse.Failures(under("items", fmt.Errorf("check: %w", list)))))
}

func TestFailuresOfJoins(t *testing.T) {
	a, b := under("a", errBoom), under("b", errNegative)
	for want, err := range map[string]error{
		"[a boom b negative]": errors.Join(a, b),
		"[x w: boom x.a boom x database down x.y.b negative x boom]": under("x", errors.Join(fmt.Errorf("w: %w", errBoom), a, errDown, errors.Join(under("y", b)), errBoom)),
		"[x boom\nnegative]": under("x", errors.Join(errBoom, errNegative)),
		"[x <nil>]":          under("x", (*fs.PathError)(nil)),
		"[x traverse: an Error that lists no failure]": under("x", &traverse.Error{}),
	} {
		assert.Equal(t, want, fmt.Sprint(spelt(traverse.Failures(err))))
	}
	assert.Equal(t, located(t, a).Failures, traverse.Failures(a))
}

func TestNoFailures(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cutShort := traverse.All.Parallel(ctx, []int{0, 1}, 1, func(context.Context, int) result.Result[int] { cancel(); return double(-1) }).Err()
	require.ErrorAs(t, cutShort, new(*traverse.Error))

	for _, err := range []error{nil, errBoom, errors.Join(errBoom, errDown), errors.Join(fields(-2).Err(), traverse.Abort(errDown)), cutShort} {
		assert.Nil(t, traverse.Failures(err))
	}
}

// counted is a wrapper that counts how often it is opened.
type counted struct {
	error
	opened *float64
}

func (c counted) Unwrap() error { *c.opened++; return c.error }

func TestWrappedListsAreSearchedInLinearTime(t *testing.T) {
	testkit.RequireLinear(t, 100, func(depth int) (opened float64) {
		err := errBoom
		for range depth {
			err = under("x", counted{err, &opened})
		}
		require.Len(t, traverse.Failures(err)[0].Path, depth)
		return opened
	})
}

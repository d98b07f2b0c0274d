package traverse_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func failWith(err error) func(int) error {
	return func(int) error { return err }
}

func TestPath(t *testing.T) {
	type code string
	for _, c := range []struct {
		path          traverse.Path
		text, pointer string
	}{
		{nil, "", ""},
		{traverse.Path{3, "items", 1, "qty"}, "[3].items[1].qty", "/3/items/1/qty"},
		{traverse.Path{"type", "_x1", "größe"}, "type._x1.größe", "/type/_x1/größe"},
		{traverse.Path{"a b", "c"}, `["a b"].c`, "/a b/c"},
		{traverse.Path{"", "3", "a.b"}, `[""]["3"]["a.b"]`, "//3/a.b"},
		{traverse.Path{"a/b", "~1", "x\n"}, `["a/b"]["~1"]["x\n"]`, "/a~1b/~01/x\n"},
		{traverse.Path{code("eu"), int8(-1), uint(2), 1.5, time.March}, "eu[-1][2][1.5][3]", "/eu/-1/2/1.5/3"},
	} {
		assert.Equal(t, c.text, c.path.String())
		assert.Equal(t, c.pointer, c.path.Pointer())
	}
}

func TestErrorMessage(t *testing.T) {
	message := func(p traverse.Policy, n int) string { return p.Each(make([]int, n), failWith(errBoom)).Error() }
	assert.Equal(t, "[0]: boom; [1]: boom", message(traverse.All, 2))
	assert.Equal(t, "[0]: boom; [1]: boom (truncated)", message(traverse.UpTo(2), 2))
	assert.True(t, strings.HasSuffix(message(traverse.All, 10), "; [9]: boom"))
	assert.True(t, strings.HasSuffix(message(traverse.All, 11), "; [9]: boom; and 1 more"))
	assert.True(t, strings.HasSuffix(message(traverse.UpTo(22), 30), "; [9]: boom; and 12 more (truncated)"))

	require.EqualError(t, traverse.Each([]int{0}, failWith(errors.Join(errBoom, errNegative))), "[0]: boom, negative")
	require.EqualError(t, traverse.Each([]int{0}, failWith((*fs.PathError)(nil))), "[0]: <nil>")
}

func TestErrorJSON(t *testing.T) {
	e := traverse.Error{Failures: []traverse.Failure{{Path: traverse.Path{3, "qty"}, Err: errNegative}}}
	for want, v := range map[string]any{
		`{"errors":[{"path":"[3].qty","pointer":"/3/qty","detail":"negative"}],"truncated":false}`: &e,
		`{"errors":[],"truncated":true}`:                              traverse.Error{Truncated: true},
		`[{"path":"[3].qty","pointer":"/3/qty","detail":"negative"}]`: e.Failures,
	} {
		got, err := json.Marshal(v)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}

func TestIsAndAsReachEveryCause(t *testing.T) {
	pathErr := &fs.PathError{Err: fs.ErrNotExist}
	causes := append(slices.Repeat([]error{errBoom}, 20), pathErr)
	err := traverse.All.Each([][]error{causes}, func(errs []error) error {
		return traverse.All.Each(errs, func(err error) error { return err })
	})
	require.ErrorIs(t, err, errBoom)
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.NotErrorIs(t, err, errNegative)
	found, _ := errors.AsType[*fs.PathError](err)
	assert.Same(t, pathErr, found)
}

func TestOnlyABareErrorIsTakenOver(t *testing.T) {
	inner := traverse.All.Each([]int{-1, -2}, check)
	assert.Equal(t, []string{"[0][0]", "[0][1]"}, paths(t, traverse.Each([]int{0}, failWith(inner))))

	for _, err := range []error{
		fmt.Errorf("wrapped: %w", inner), errors.Join(inner, errBoom), &traverse.Error{}, (*traverse.Error)(nil),
	} {
		outer := traverse.Each([]int{0}, failWith(err))
		assert.Equal(t, []traverse.Failure{{Path: traverse.Path{0}, Err: err}}, located(t, outer).Failures)
		assert.Contains(t, outer.Error(), "[0]: ")
		require.NotErrorIs(t, outer, fs.ErrClosed)
	}
}

func TestTruncatedCarriesOutward(t *testing.T) {
	err := traverse.All.Slice([][]int{{-1, -2}, {1}}, func(xs []int) result.Result[[]int] {
		return traverse.UpTo(1).Slice(xs, double)
	}).Err()
	var rec traverse.Record
	rec.Check("rows", err)
	rec.Check("name", errBoom)
	assert.True(t, located(t, rec.Result(0).Err()).Truncated)
}

func TestAGivenErrorIsNeverChanged(t *testing.T) {
	build := func() *traverse.Error {
		roomy := append(make(traverse.Path, 0, 8), "x")
		return &traverse.Error{Failures: []traverse.Failure{{Path: roomy, Err: errBoom}, {Path: roomy, Err: errNegative}}}
	}
	shared := build()
	assert.Equal(t, []string{"[0].x", "[0].x", "[1].x"}, paths(t, traverse.UpTo(3).Each([]int{0, 0}, failWith(shared))))

	var rec traverse.Record
	rec.Check("", shared)
	located(t, rec.Result(0).Err()).Failures[0].Path[0] = "changed"
	assert.Equal(t, build(), shared)
}

func TestPathsDoNotShareMemory(t *testing.T) {
	e := located(t, traverse.All.Each(make([]int, 100), failWith(errBoom)))
	for i, f := range e.Failures {
		assert.Equal(t, traverse.Path{i, "more"}, append(f.Path, "more"))
	}
}

func TestNilListHasNoCauses(t *testing.T) {
	assert.Empty(t, (*traverse.Error)(nil).Unwrap())
	assert.Contains(t, (*traverse.Error)(nil).Error(), "lists no failure")
}

package traverse_test

import (
	"errors"
	"slices"
	"strconv"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

var (
	errNegative = errors.New("negative")
	errBoom     = errors.New("boom")

	numbers = rapid.SliceOf(rapid.IntRange(-3, 12))
)

func check(n int) error {
	return lo.Ternary(n < 0, errNegative, nil)
}

func double(n int) result.Result[int] {
	return result.Of(2*n, check(n))
}

// located returns err as the *Error that it must itself be.
func located(t require.TestingT, err error) *traverse.Error {
	e, _ := err.(*traverse.Error)
	require.NotNil(t, e, "%#v", err)
	return e
}

func paths(t require.TestingT, err error) []string {
	return lo.Map(located(t, err).Failures, func(f traverse.Failure, _ int) string { return f.Path.String() })
}

func TestSliceIsSequenceOfTheMappedSlice(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		xs, p := numbers.Draw(t, "xs"), traverse.UpTo(rapid.IntRange(0, 4).Draw(t, "n"))
		mapped := lo.Map(xs, func(x, _ int) result.Result[int] { return double(x) })
		require.Equal(t, traverse.Slice(xs, double), traverse.Sequence(mapped))
		require.Equal(t, p.Slice(xs, double), p.Sequence(mapped))
	})
}

func TestSequenceOfAnUnfilledSlot(t *testing.T) {
	rs := make([]result.Result[int], 2)
	rs[0] = result.Ok(1)
	err := traverse.Sequence(rs).Err()
	require.ErrorIs(t, err, result.ErrUnset)
	assert.Equal(t, []string{"[1]"}, paths(t, err))
}

func TestFold(t *testing.T) {
	calls := 0
	sum := func(total, n int) result.Result[int] {
		calls++
		return result.Of(total+n, check(n))
	}
	assert.Equal(t, result.Ok(10), traverse.Fold(nil, 10, sum))
	assert.Equal(t, result.Ok(13), traverse.Fold([]int{1, 2}, 10, sum))

	calls = 0
	require.EqualError(t, traverse.Fold([]int{1, -2, -3}, 10, sum).Err(), "[1]: negative")
	assert.Equal(t, 2, calls)
}

func TestPartition(t *testing.T) {
	good, err := traverse.Partition([]int{-1, 2, -3, 4}, double)
	assert.Equal(t, []int{4, 8}, good)
	assert.Equal(t, []string{"[0]", "[2]"}, paths(t, err))

	good, err = traverse.Partition(nil, double)
	require.NoError(t, err)
	assert.Equal(t, []int{}, good)
}

func TestOptionAndEitherFormsAgainstAPlainLoop(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		xs, calls := numbers.Draw(t, "xs"), 0
		maybe := func(n int) option.Option[string] { calls++; return option.Of(strconv.Itoa(n), n >= 0) }
		sided := func(n int) either.Either[int, string] { return either.FromOption(maybe(n), n) }
		expectCalls := func(stopAt int) {
			require.Equal(t, lo.Ternary(stopAt < 0, len(xs), stopAt+1), calls)
			calls = 0
		}

		lefts, rights := []int{}, []string{}
		for _, x := range xs {
			if x < 0 {
				lefts = append(lefts, x)
			} else {
				rights = append(rights, strconv.Itoa(x))
			}
		}
		firstBad := slices.IndexFunc(xs, func(n int) bool { return n < 0 })
		wantOption := option.Of(rights, firstBad < 0)
		wantEither := either.FromOption(wantOption, lo.FirstOrEmpty(lefts))

		require.Equal(t, wantOption, traverse.SliceOption(xs, maybe))
		expectCalls(firstBad)
		require.Equal(t, wantEither, traverse.SliceEither(xs, sided))
		expectCalls(firstBad)
		require.Equal(t, option.At(rights, 0), traverse.FindMap(xs, maybe))
		expectCalls(slices.IndexFunc(xs, func(n int) bool { return n >= 0 }))
		require.Equal(t, rights, traverse.FilterMap(xs, maybe))
		expectCalls(-1)
		gotLefts, gotRights := traverse.PartitionEither(xs, sided)
		require.Equal(t, lefts, gotLefts)
		require.Equal(t, rights, gotRights)
		expectCalls(-1)

		require.Equal(t, wantOption, traverse.SequenceOption(lo.Map(xs, func(x, _ int) option.Option[string] { return maybe(x) })))
		require.Equal(t, wantEither, traverse.SequenceEither(lo.Map(xs, func(x, _ int) either.Either[int, string] { return sided(x) })))
	})
}

func TestSuccessAllocatesOnlyTheOutput(t *testing.T) {
	xs := lo.Range(1000)
	rs := lo.Map(xs, func(x, _ int) result.Result[int] { return result.Ok(x) })
	var out []int
	for name, run := range map[string]func(){
		"Slice":        func() { out = traverse.Slice(xs, double).MustGet() },
		"All.Slice":    func() { out = traverse.All.Slice(xs, double).MustGet() },
		"Sequence":     func() { out = traverse.Sequence(rs).MustGet() },
		"All.Sequence": func() { out = traverse.All.Sequence(rs).MustGet() },
	} {
		assert.Equal(t, 1, int(testing.AllocsPerRun(20, run)), name)
		assert.Len(t, out, len(xs), name)
	}
	assert.Zero(t, testing.AllocsPerRun(20, func() { lo.Must0(traverse.Each(xs, check)) }))
}

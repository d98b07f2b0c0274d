package either_test

import (
	"errors"
	"io/fs"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

type reply = either.Either[string, int]

var (
	errBoom = errors.New("boom")

	right = either.Right[string](7)
	left  = either.Left[string, int]("no")
)

func double(n int) int    { return 2 * n }
func positive(n int) bool { return n > 0 }
func length(s string) int { return len(s) }

func TestLaws(t *testing.T) {
	testkit.Monad[reply]{
		Unit:     either.Right[string, int],
		Failures: []reply{{}, left},
		Map:      reply.Map[int],
		FlatMap:  reply.FlatMap[int],
	}.CheckLaws(t)
}

func TestConstructorsAndChain(t *testing.T) {
	other := either.Left[string, int]("other")
	minus := func(a, b int) int { return a - b }
	rescue := func(s string) reply { return either.Right[string](len(s)) }

	for name, c := range map[string]struct{ got, want reply }{
		"zero":                 {reply{}, either.Left[string, int]("")},
		"FromOption":           {either.FromOption(option.Some(7), "no"), right},
		"FromOption None":      {either.FromOption(option.None[int](), "no"), left},
		"Flatten":              {either.Flatten(either.Right[string](right)), right},
		"Flatten, inner Left":  {either.Flatten(either.Right[string](left)), left},
		"Flatten, outer Left":  {either.Flatten(either.Left[string, reply]("no")), left},
		"ZipWith":              {right.ZipWith(either.Right[string](2), minus), either.Right[string](5)},
		"ZipWith, second Left": {right.ZipWith(left, minus), left},
		"ZipWith, both Left":   {left.ZipWith(other, minus), left},
		"MapIf true":           {right.MapIf(true, double), either.Right[string](14)},
		"MapIf false":          {right.MapIf(false, double), right},
		"Ensure holds":         {right.Ensure(positive, "no"), right},
		"Ensure fails":         {either.Right[string](-1).Ensure(positive, "no"), left},
		"Ensure on a Left":     {left.Ensure(positive, "other"), left},
		"MapLeft":              {left.MapLeft(length).MapLeft(strconv.Itoa), either.Left[string, int]("2")},
		"MapLeft on a Right":   {right.MapLeft(strconv.Quote), right},
		"Swap a Left":          {either.Left[int, string](7).Swap(), right},
		"Swap a Right":         {either.Right[int]("no").Swap(), left},
		"Or on a Right":        {right.Or(left), right},
		"Or on a Left":         {left.Or(other), other},
		"OrFunc on a Right":    {right.OrFunc(rescue), right},
		"OrFunc on a Left":     {left.OrFunc(rescue), either.Right[string](2)},
	} {
		assert.True(t, c.got == c.want, "%s: got %v, want %v", name, c.got, c.want)
	}
}

func TestExtract(t *testing.T) {
	assert.Equal(t, []bool{true, false, false, true}, []bool{right.IsRight(), right.IsLeft(), left.IsRight(), left.IsLeft()})
	assert.Equal(t, option.Some(7), right.Right())
	assert.Equal(t, option.None[string](), right.Left())
	assert.Equal(t, option.Some("no"), left.Left())
	assert.Equal(t, option.None[int](), left.Right())
	assert.Equal(t, []int{7, 7, 14}, []int{right.Otherwise(1), right.OtherwiseFunc(length), right.Fold(length, double)})
	assert.Equal(t, []int{1, 2, 2}, []int{left.Otherwise(1), left.OtherwiseFunc(length), left.Fold(length, double)})
	assert.Equal(t, []int{7}, slices.Collect(right.All()))
	assert.Empty(t, slices.Collect(left.All()))
}

func TestToAndFromResult(t *testing.T) {
	assert.Equal(t, either.Right[error](7), either.FromResult(result.Ok(7)))
	assert.Equal(t, either.Left[error, int](errBoom), either.FromResult(result.Err[int](errBoom)))
	assert.Equal(t, either.Left[error, int](result.ErrUnset), either.FromResult(result.Result[int]{}))

	assert.Equal(t, result.Ok(7), either.ToResult(either.Right[error](7)))
	assert.Same(t, errBoom, either.ToResult(either.Left[error, int](errBoom)).Err())
	require.ErrorIs(t, either.ToResult(either.Either[error, int]{}).Err(), result.ErrUnset)
	assert.True(t, either.ToResult(either.Either[*fs.PathError, int]{}).IsErr())
}

func TestCallbacksRunOnceAndOnTheirOwnSide(t *testing.T) {
	run := func(e reply) (c testkit.Calls) {
		_ = e.Map(c.Func[int]("Map", 1))
		_ = e.FlatMap(c.Func[int]("FlatMap", e))
		_ = e.ZipWith(right, func(int, int) int { return c.Thunk("ZipWith", 1)() })
		_ = e.MapIf(true, c.Func[int]("MapIf", 1)).MapIf(false, c.Func[int]("never", 1))
		_ = e.Ensure(c.Func[int]("Ensure", true), "")
		_ = e.MapLeft(c.Func[string]("MapLeft", 1))
		_ = e.OrFunc(c.Func[string]("OrFunc", e))
		e.OtherwiseFunc(c.Func[string]("OtherwiseFunc", 1))
		e.Fold(c.Func[string]("onLeft", 1), c.Func[int]("onRight", 1))
		assert.Equal(t, e, e.WhatIf(c.Effect[int]("WhatIf")).WhatIfNot(c.Effect[string]("WhatIfNot")))
		return c
	}
	assert.Equal(t, testkit.Calls{"Map", "FlatMap", "ZipWith", "MapIf", "Ensure", "onRight", "WhatIf"}, run(right))
	assert.Equal(t, testkit.Calls{"MapLeft", "OrFunc", "OtherwiseFunc", "onLeft", "WhatIfNot"}, run(left))
}

func TestSuccessfulChainDoesNotAllocate(t *testing.T) {
	got := 0
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		got = right.Ensure(positive, "no").Map(strconv.Itoa).Map(length).MapLeft(length).Otherwise(-1)
	}))
	assert.Equal(t, 1, got)
}

package option_test

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

var (
	errBoom = errors.New("boom")

	some = option.Some(7)
	none = option.None[int]()
)

func double(n int) int { return 2 * n }

func TestLaws(t *testing.T) {
	testkit.Monad[option.Option[int]]{
		Unit:     option.Some[int],
		Failures: []option.Option[int]{none},
		Map:      option.Option[int].Map[int],
		FlatMap:  option.Option[int].FlatMap[int],
	}.CheckLaws(t)
}

func TestConstructorsAndChain(t *testing.T) {
	minus := func(a, b int) int { return a - b }
	numbers := map[string]int{"seven": 7, "zero": 0}

	for name, c := range map[string]struct{ got, want option.Option[int] }{
		"zero":                 {option.Option[int]{}, none},
		"Of true":              {option.Of(7, true), some},
		"Of false":             {option.Of(7, false), none},
		"FromPtr":              {option.FromPtr(new(7)), some},
		"FromPtr nil":          {option.FromPtr[int](nil), none},
		"FromResult":           {option.FromResult(result.Ok(7)), some},
		"FromResult, failure":  {option.FromResult(result.Of(7, errBoom)), none},
		"FromResult, zero":     {option.FromResult(result.Result[int]{}), none},
		"NonZero":              {option.NonZero(7), some},
		"NonZero 0":            {option.NonZero(0), none},
		"Lookup":               {option.Lookup(numbers, "seven"), some},
		"Lookup a zero":        {option.Lookup(numbers, "zero"), option.Some(0)},
		"Lookup a missing key": {option.Lookup(numbers, "eight"), none},
		"At the start":         {option.At([]int{7, 8}, 0), some},
		"At the end":           {option.At([]int{6, 7}, 1), some},
		"At past the end":      {option.At([]int{7}, 1), none},
		"At negative":          {option.At([]int{7}, -1), none},
		"As":                   {option.As[int](7), some},
		"As another type":      {option.As[int]("7"), none},
		"As nil":               {option.As[int](nil), none},
		"When true":            {option.When(true, some.MustGet), some},
		"When false is lazy":   {option.When(false, none.MustGet), none},
		"Is":                   {option.Is(some, 7), some},
		"Is another value":     {option.Is(some, 8), none},
		"Is on None":           {option.Is(none, 0), none},
		"Flatten":              {option.Flatten(option.Some(some)), some},
		"Flatten Some(None)":   {option.Flatten(option.Some(none)), none},
		"Flatten None":         {option.Flatten(option.None[option.Option[int]]()), none},
		"ZipWith":              {some.ZipWith(option.Some(2), minus), option.Some(5)},
		"ZipWith, first None":  {none.ZipWith(some, minus), none},
		"ZipWith, second None": {some.ZipWith(none, minus), none},
		"MapIf true":           {some.MapIf(true, double), option.Some(14)},
		"MapIf false":          {some.MapIf(false, double), some},
		"Filter keeps":         {some.Filter(positive), some},
		"Filter drops":         {option.Some(-1).Filter(positive), none},
		"And":                  {option.Some("x").And(some), some},
		"And on None":          {none.And(some), none},
		"Or on Some":           {some.Or(option.Some(1)), some},
		"Or on None":           {none.Or(some), some},
		"OrFunc":               {none.OrFunc(func() option.Option[int] { return some }), some},
	} {
		assert.True(t, c.got == c.want, "%s: got %v, want %v", name, c.got, c.want)
	}
}

func TestNilAndEmpty(t *testing.T) {
	assert.True(t, option.Some[*int](nil).IsSome())
	assert.True(t, option.NonZero[*int](nil).IsNone())
	assert.True(t, option.As[[]int]([]int(nil)).IsSome())
	assert.True(t, option.As[*int](new(0)).IsSome())
	assert.Equal(t, option.None[*int](), option.As[*int]((*int)(nil)))
	assert.Equal(t, option.None[error](), option.As[error]((*fs.PathError)(nil)))
	assert.Equal(t, option.None[[]int](), option.NonEmpty([]int{}))
	assert.Equal(t, option.Some([]int{0}), option.NonEmpty([]int{0}))
	assert.Equal(t, option.None[map[int]int](), option.NonEmptyMap(map[int]int{}))
	assert.Equal(t, option.Some(map[int]int{0: 0}), option.NonEmptyMap(map[int]int{0: 0}))
}

func TestExtract(t *testing.T) {
	one := func() int { return 1 }
	nothing := func() string { return "nothing" }
	assert.Equal(t, "7 true", fmt.Sprint(some.Get()))
	assert.Equal(t, "0 false", fmt.Sprint(none.Get()))
	assert.Equal(t, []bool{true, false, false, true}, []bool{some.IsSome(), some.IsNone(), none.IsSome(), none.IsNone()})
	assert.Equal(t, []int{7, 7, 7, 7}, []int{some.MustGet(), some.OrZero(), some.Otherwise(1), some.OtherwiseFunc(one)})
	assert.Equal(t, []int{0, 1, 1}, []int{none.OrZero(), none.Otherwise(1), none.OtherwiseFunc(one)})
	assert.Equal(t, "7", some.Fold(strconv.Itoa, nothing))
	assert.Equal(t, "nothing", none.Fold(strconv.Itoa, nothing))
	assert.Equal(t, []int{7}, slices.Collect(some.All()))
	assert.Empty(t, slices.Collect(none.All()))
	assert.PanicsWithError(t, "option: MustGet on None", func() { none.MustGet() })
}

func TestPtrIsACopy(t *testing.T) {
	o := option.Some(7)
	*o.Ptr() = 8
	assert.Equal(t, new(7), o.Ptr())
	assert.Nil(t, none.Ptr())
}

func TestToResult(t *testing.T) {
	boom := func() error { return errBoom }
	assert.Equal(t, result.Ok(7), some.OkOr(errBoom))
	assert.Equal(t, result.Ok(7), some.OkOrFunc(boom))
	assert.Same(t, errBoom, none.OkOr(errBoom).Err())
	assert.Same(t, errBoom, none.OkOrFunc(boom).Err())
	require.ErrorIs(t, none.OkOr(nil).Err(), result.ErrUnset)
	require.ErrorIs(t, none.OkOrFunc(func() error { return nil }).Err(), result.ErrUnset)

	atoi := result.Lift(strconv.Atoi)
	assert.Equal(t, result.Ok(some), option.Some("7").Traverse(atoi))
	assert.Equal(t, result.Ok(none), option.None[string]().Traverse(atoi))
	require.ErrorIs(t, option.Some("x").Traverse(atoi).Err(), strconv.ErrSyntax)
}

func TestCallbacksRunOnceAndOnTheirOwnSide(t *testing.T) {
	run := func(o option.Option[int]) (c testkit.Calls) {
		_ = o.Map(c.Func[int]("Map", 1))
		_ = o.FlatMap(c.Func[int]("FlatMap", o))
		_ = o.ZipWith(some, func(int, int) int { return c.Thunk("ZipWith", 1)() })
		_ = o.MapIf(true, c.Func[int]("MapIf", 1)).MapIf(false, c.Func[int]("never", 1))
		_ = o.Filter(c.Func[int]("Filter", true))
		_ = o.Traverse(c.Func[int]("Traverse", result.Ok(1)))
		_ = o.OrFunc(c.Thunk("OrFunc", o))
		_ = o.OkOrFunc(c.Thunk("OkOrFunc", errBoom))
		o.OtherwiseFunc(c.Thunk("OtherwiseFunc", 1))
		o.Fold(c.Func[int]("onSome", 1), c.Thunk("onNone", 1))
		assert.Equal(t, o, o.WhatIf(c.Effect[int]("WhatIf")).WhatIfNot(func() { c = append(c, "WhatIfNot") }))
		return c
	}
	assert.Equal(t, testkit.Calls{"Map", "FlatMap", "ZipWith", "MapIf", "Filter", "Traverse", "onSome", "WhatIf"}, run(some))
	assert.Equal(t, testkit.Calls{"OrFunc", "OkOrFunc", "OtherwiseFunc", "onNone", "WhatIfNot"}, run(none))
}

func TestSuccessfulChainDoesNotAllocate(t *testing.T) {
	settings, got := map[string]string{"limit": "1234"}, 0
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		limit := option.Lookup(settings, "limit").Traverse(result.Lift(strconv.Atoi)).MustGet()
		got = limit.Filter(positive).Map(double).OkOr(errBoom).Otherwise(-1)
	}))
	assert.Equal(t, 2468, got)
}

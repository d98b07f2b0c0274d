package result_test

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
	"github.com/otherwise/otherwise/result"
)

var (
	errBoom  = errors.New("boom")
	errOther = errors.New("other")

	good = result.Ok(7)
	bad  = result.Err[int](errBoom)
)

func double(n int) int { return 2 * n }

func TestLaws(t *testing.T) {
	testkit.Monad[result.Result[int]]{
		Unit:     result.Ok[int],
		Failures: []result.Result[int]{{}, bad, result.Err[int](errOther)},
		Map:      result.Result[int].Map[int],
		FlatMap:  result.Result[int].FlatMap[int],
	}.CheckLaws(t)
}

func TestConstructors(t *testing.T) {
	assert.Equal(t, good, result.Of(7, nil))
	assert.Equal(t, bad, result.Of(7, errBoom), "the value is dropped")
	assert.Equal(t, good, result.Lift(strconv.Atoi)("7"))
	assert.Equal(t, good, result.Flatten(result.Ok(good)))
	assert.Equal(t, bad, result.Flatten(result.Ok(bad)))
	assert.Equal(t, bad, result.Flatten(result.Err[result.Result[int]](errBoom)))
	assert.True(t, result.Ok[*int](nil).IsOk())
	assert.True(t, result.Err[int]((*fs.PathError)(nil)).IsErr())

	require.ErrorIs(t, result.Lift(strconv.Atoi)("x").Err(), strconv.ErrSyntax)
	formatted := result.Errorf[int]("row %d: %w", 3, errBoom).Err()
	require.ErrorIs(t, formatted, errBoom)
	require.EqualError(t, formatted, "row 3: boom")
}

func TestExtract(t *testing.T) {
	v, err := good.Get()
	require.NoError(t, err)
	require.NoError(t, good.Err())
	assert.Equal(t, 7, v)
	v, err = bad.Get()
	assert.Same(t, errBoom, err)
	assert.Zero(t, v)

	length := func(err error) int { return len(err.Error()) }
	assert.Equal(t, []bool{true, false, false, true}, []bool{good.IsOk(), good.IsErr(), bad.IsOk(), bad.IsErr()})
	assert.Equal(t, []int{7, 7, 7, 7}, []int{good.MustGet(), good.OrZero(), good.Otherwise(1), good.OtherwiseFunc(length)})
	assert.Equal(t, []int{0, 1, 4}, []int{bad.OrZero(), bad.Otherwise(1), bad.OtherwiseFunc(length)})
	assert.Equal(t, "7", good.Fold(strconv.Itoa, error.Error))
	assert.Equal(t, "boom", bad.Fold(strconv.Itoa, error.Error))
	assert.Equal(t, []int{7}, slices.Collect(good.All()))
	assert.Empty(t, slices.Collect(bad.All()))

	require.ErrorIs(t, testkit.Recovered(func() { bad.MustGet() }).(error), errBoom)
}

func TestChain(t *testing.T) {
	other := result.Err[int](errOther)
	minus := func(a, b int) int { return a - b }
	to := func(err error) func(error) error { return func(error) error { return err } }
	rescue := func(error) result.Result[int] { return result.Ok(1) }
	pathErr := result.Errorf[int]("read: %w", &fs.PathError{Path: "abc", Err: fs.ErrNotExist})
	pathLength := func(e *fs.PathError) result.Result[int] { return result.Ok(len(e.Path)) }

	for name, c := range map[string]struct{ got, want result.Result[int] }{
		"Map and Try":         {good.Map(strconv.Itoa).Try(strconv.Atoi), good},
		"Try drops its value": {good.Try(func(int) (int, error) { return 9, errBoom }), bad},
		"Try on a failure":    {bad.Map(strconv.Itoa).Try(strconv.Atoi), bad},
		"ZipWith":             {good.ZipWith(result.Ok(2), minus), result.Ok(5)},
		"ZipWith, second bad": {good.ZipWith(bad, minus), bad},
		"ZipWith, both bad":   {bad.ZipWith(other, minus), bad},
		"MapIf true":          {good.MapIf(true, double), result.Ok(14)},
		"MapIf false":         {good.MapIf(false, double), good},
		"Ensure holds":        {good.Ensure(positive, errBoom), good},
		"Ensure fails":        {result.Ok(-1).Ensure(positive, errBoom), bad},
		"Ensure on a failure": {bad.Ensure(positive, errOther), bad},
		"Check holds":         {good.Check(func(int) error { return nil }), good},
		"Check fails":         {good.Check(func(int) error { return errBoom }), bad},
		"MapErr":              {bad.MapErr(to(errOther)), other},
		"MapErr on a success": {good.MapErr(to(errOther)), good},
		"Wrap on a success":   {good.Wrap("context"), good},
		"Or on a success":     {good.Or(bad), good},
		"Or on a failure":     {bad.Or(other), other},
		"OrFunc":              {bad.OrFunc(rescue), result.Ok(1)},
		"RecoverIs matches":   {pathErr.RecoverIs(fs.ErrNotExist, rescue), result.Ok(1)},
		"RecoverIs misses":    {bad.RecoverIs(errOther, rescue), bad},
		"RecoverIs nil":       {good.RecoverIs(nil, rescue), good},
		"RecoverAs matches":   {pathErr.RecoverAs(pathLength), result.Ok(3)},
		"RecoverAs misses":    {bad.RecoverAs(pathLength), bad},
		"RecoverAs any error": {good.RecoverAs(rescue), good},
	} {
		assert.True(t, c.got == c.want, "%s: got %v, want %v", name, c.got, c.want)
	}
}

func TestWrapTakesText(t *testing.T) {
	err := bad.Wrap("100%d done").Err()
	require.EqualError(t, err, "100%d done: boom")
	assert.Same(t, errBoom, errors.Unwrap(err))
}

func TestCallbacksRunOnceAndOnTheirOwnSide(t *testing.T) {
	run := func(r result.Result[int]) (c testkit.Calls) {
		_ = r.Map(c.Func[int]("Map", 1))
		_ = r.FlatMap(c.Func[int]("FlatMap", r))
		_ = r.Try(func(int) (int, error) { return c.Thunk("Try", 1)(), nil })
		_ = r.ZipWith(good, func(int, int) int { return c.Thunk("ZipWith", 1)() })
		_ = r.MapIf(true, c.Func[int]("MapIf", 1)).MapIf(false, c.Func[int]("never", 1))
		_ = r.Ensure(c.Func[int]("Ensure", true), errOther)
		_ = r.Check(c.Func[int]("Check", errOther))
		_ = r.MapErr(c.Func[error]("MapErr", errOther))
		_ = r.OrFunc(c.Func[error]("OrFunc", r))
		_ = r.RecoverIs(errBoom, c.Func[error]("RecoverIs", r))
		_ = r.RecoverAs(c.Func[error]("RecoverAs", r))
		r.OtherwiseFunc(c.Func[error]("OtherwiseFunc", 1))
		r.Fold(c.Func[int]("onOk", 1), c.Func[error]("onErr", 1))
		assert.Equal(t, r, r.WhatIf(c.Effect[int]("WhatIf")).WhatIfNot(c.Effect[error]("WhatIfNot")))
		return c
	}
	assert.Equal(t, testkit.Calls{"Map", "FlatMap", "Try", "ZipWith", "MapIf", "Ensure", "Check", "onOk", "WhatIf"}, run(good))
	assert.Equal(t, testkit.Calls{"MapErr", "OrFunc", "RecoverIs", "RecoverAs", "OtherwiseFunc", "onErr", "WhatIfNot"}, run(bad))
}

func TestCallbackPanicPassesThrough(t *testing.T) {
	assert.PanicsWithValue(t, "bug", func() { _ = good.Try(func(int) (int, error) { panic("bug") }) })
}

func TestNoRouteTurnsAFailureIntoASuccess(t *testing.T) {
	var zero result.Result[int]
	closed := make(chan result.Result[int])
	close(closed)

	for name, r := range map[string]result.Result[int]{
		"zero":             zero,
		"closed channel":   <-closed,
		"Err(nil)":         result.Err[int](nil),
		"Err(ErrUnset)":    result.Err[int](result.ErrUnset),
		"Of(Get())":        result.Of(zero.Get()),
		"MapErr to nil":    bad.MapErr(func(error) error { return nil }),
		"MapErr, identity": zero.MapErr(func(err error) error { return err }),
		"Ensure with nil":  result.Ok(-1).Ensure(positive, nil),
		"Ensure, ErrUnset": result.Ok(-1).Ensure(positive, result.ErrUnset),
		"Map":              zero.Map(double),
		"Try":              good.Try(func(int) (int, error) { return zero.Get() }),
		"Check":            good.Check(func(int) error { return zero.Err() }),
		"ZipWith":          good.ZipWith(zero, func(a, _ int) int { return a }),
		"Flatten":          result.Flatten(result.Result[result.Result[int]]{}),
	} {
		t.Run(name, func(t *testing.T) {
			assert.True(t, r.IsErr())
			assert.True(t, r == zero)

			_, err := r.Get()
			seen := []error{err, r.Err(), errors.Unwrap(r.Wrap("w").Err())}
			see := func(err error) int { seen = append(seen, err); return 0 }
			r.OtherwiseFunc(see)
			r.Fold(double, see)
			r.WhatIfNot(func(err error) { see(err) })
			_ = r.MapErr(func(err error) error { see(err); return err })
			_ = r.OrFunc(func(err error) result.Result[int] { return result.Ok(see(err)) })
			see(errors.Unwrap(testkit.Recovered(func() { r.MustGet() }).(error)))
			assert.Equal(t, slices.Repeat([]error{result.ErrUnset}, 9), seen)
		})
	}
}

func TestSuccessfulChainDoesNotAllocate(t *testing.T) {
	type order struct{ qty, price int }
	input, total := fmt.Sprint(1234), 0
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		total = result.Ok(input).
			Try(strconv.Atoi).
			Ensure(positive, errBoom).
			Map(func(n int) order { return order{n, len(input)} }).
			Wrap("order").
			FlatMap(func(o order) result.Result[int] { return result.Ok(o.qty * o.price) }).
			RecoverIs(errBoom, result.Err[int]).
			Otherwise(-1)
	}))
	assert.Equal(t, 4936, total)
}

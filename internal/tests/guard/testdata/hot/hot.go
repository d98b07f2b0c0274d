// Package hot calls, one to a line, everything that must stay inlinable.
package hot

import (
	"regexp"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

var (
	err     error
	cond    bool
	test    func(int) bool
	step    func(int) int
	convert func(int) string
	combine func(int, int) string
	effect  func(int)
	supply  func() int
)

// Result calls the hot paths of that type.
func Result(r result.Result[int], s *result.Scope, next func(int) result.Result[string], try func(int) (string, error),
	check func(int) error, mend func(error) result.Result[int], fallback func(error) int,
) {
	_ = result.Ok(1)
	_ = result.Err[int](err)
	_ = result.Of(1, err)
	_ = result.Flatten(result.Result[result.Result[int]]{})
	_ = r.IsOk()
	_ = r.IsErr()
	_, _ = r.Get()
	_ = r.Err()
	_ = r.MustGet()
	_ = r.OrZero()
	_ = r.Otherwise(1)
	_ = r.OtherwiseFunc(fallback)
	_ = r.Fold(step, fallback)
	_ = r.Map(convert)
	_ = r.FlatMap(next)
	_ = r.Try(try)
	_ = r.ZipWith(r, combine)
	_ = r.MapIf(cond, step)
	_ = r.Ensure(test, err)
	_ = r.Check(check)
	_ = r.MapErr(func(err error) error { return err })
	_ = r.Wrap("")
	_ = r.Or(r)
	_ = r.OrFunc(mend)
	_ = r.WhatIf(effect)
	_ = r.WhatIfNot(func(error) {})
	_ = r.All()
	_ = s.Bind(r)
	_ = s.Try(1, err)
	s.Check(err)
	_ = s.Wrap("step")
}

// Option calls the hot paths of that type.
func Option(o option.Option[int], r result.Result[int], next func(int) option.Option[string]) {
	_ = option.Some(1)
	_ = option.None[int]()
	_ = option.Of(1, cond)
	_ = option.FromPtr(new(1))
	_ = option.FromResult(r)
	_ = option.NonZero(1)
	_ = option.NonEmpty([]int{})
	_ = option.NonEmptyMap(map[int]int{})
	_ = option.Lookup(map[int]int{}, 1)
	_ = option.At([]int{}, 1)
	_ = option.When(cond, supply)
	_ = option.Is(o, 1)
	_ = option.Flatten(option.Option[option.Option[int]]{})
	_ = o.IsSome()
	_ = o.IsNone()
	_, _ = o.Get()
	_ = o.MustGet()
	_ = o.OrZero()
	_ = o.Ptr()
	_ = o.Otherwise(1)
	_ = o.OtherwiseFunc(supply)
	_ = o.Fold(step, supply)
	_ = o.Map(convert)
	_ = o.FlatMap(next)
	_ = o.ZipWith(o, combine)
	_ = o.MapIf(cond, step)
	_ = o.Filter(test)
	_ = o.And(o)
	_ = o.Or(o)
	_ = o.OrFunc(func() option.Option[int] { return o })
	_ = o.WhatIf(effect)
	_ = o.WhatIfNot(func() {})
	_ = o.OkOr(err)
	_ = o.OkOrFunc(func() error { return err })
	_ = o.All()
}

// Either calls the hot paths of that type.
func Either(e either.Either[int, int], o option.Option[int], r result.Result[int], next func(int) either.Either[int, int]) {
	_ = either.Left[int, int](1)
	_ = either.Right[int](1)
	_ = either.FromResult(r)
	_ = either.FromOption(o, 1)
	_ = either.ToResult(either.Either[error, int]{})
	_ = either.Flatten(either.Either[int, either.Either[int, int]]{})
	_ = e.IsLeft()
	_ = e.IsRight()
	_ = e.Left()
	_ = e.Right()
	_ = e.Swap()
	_ = e.Otherwise(1)
	_ = e.OtherwiseFunc(step)
	_ = e.Fold(step, step)
	_ = e.Map(convert)
	_ = e.MapLeft(convert)
	_ = e.FlatMap(next)
	_ = e.ZipWith(e, combine)
	_ = e.MapIf(cond, step)
	_ = e.Ensure(test, 1)
	_ = e.Or(e)
	_ = e.OrFunc(next)
	_ = e.WhatIf(effect)
	_ = e.WhatIfNot(effect)
	_ = e.All()
}

// Record calls the hot paths of that type.
func Record(rec *traverse.Record, r result.Result[int]) {
	_ = rec.Field("name", r)
	rec.Check("name", err)
	_ = rec.Failed()
	_ = rec.Passed("name")
	_ = rec.Result(1)
}

// Callbacks calls what is inlined so that its callback becomes a direct call.
func Callbacks(xs []int, p traverse.Policy) {
	_ = result.Do(func(*result.Scope) int { return 1 })
	_ = traverse.Slice(xs, result.Ok)
	_ = p.Slice(xs, result.Ok)
}

// Rule calls the hot paths of that package. A check that is not inlined allocates.
func Rule(r result.Result[int], member rule.JSON[int], pattern *regexp.Regexp) {
	_ = rule.Required(1)
	_ = rule.Optional(r)
	_ = rule.Min(1)
	_ = rule.Max(1)
	_ = rule.Between(1, 2)
	_ = rule.Length(1, 2)
	_ = rule.Count[int](1, 2)
	_ = rule.OneOf(1, 2)
	_ = rule.Matches(pattern)
	_ = member.Result()
}

// These examples run each idiom of whatif.md, on an input for each of its branches.
package docs_test

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func got[T any](v T) { fmt.Println("got", v) }
func nothing()       { fmt.Println("nothing") }

func Example_whatIfNotNull() {
	for _, name := range []*string{new("Ada"), nil} {
		option.FromPtr(name).WhatIf(got).WhatIfNot(nothing)
	}
	// Output:
	// got Ada
	// nothing
}

var flags = []option.Option[bool]{option.Some(true), option.Some(false), option.None[bool]()}

func Example_whatIfBoolean() {
	for _, on := range flags {
		option.Is(on, true).
			WhatIf(func(bool) { fmt.Println(on, "whatIf") }).
			WhatIfNot(func() { fmt.Println(on, "whatIfNot") })
	}
	// Output:
	// Some(true) whatIf
	// Some(false) whatIfNot
	// None whatIfNot
}

func Example_whatIfElse() {
	for _, on := range flags {
		ran := false
		option.Is(on, false).WhatIf(func(bool) { ran = true })
		fmt.Println(on, ran)
	}
	// Output:
	// Some(true) false
	// Some(false) true
	// None false
}

func Example_whatIfAnd() {
	a, b := option.Is(flags[0], true), option.Is(flags[2], true)
	fmt.Println(a.And(a), a.And(b), b.Or(a), b.Or(b))
	// Output: Some(true) None Some(true) None
}

func Example_whatIfAndOfAList() {
	isTrue := func(on option.Option[bool]) option.Option[bool] { return option.Is(on, true) }
	for _, list := range [][]option.Option[bool]{{}, {flags[2], flags[0]}, flags, flags[1:]} {
		known := traverse.FilterMap(list, func(on option.Option[bool]) option.Option[bool] { return on })
		fmt.Println(list, len(known) > 0 && !slices.Contains(known, false), traverse.FindMap(list, isTrue).IsSome())
	}
	// Output:
	// [] false false
	// [None Some(true)] true true
	// [Some(true) Some(false) None] false true
	// [Some(false) None] false false
}

type Query struct{ text string }

func (q Query) Sorted() Query          { return Query{q.text + " order by name"} }
func (q Query) Limit(n int) Query      { return Query{fmt.Sprint(q.text, " limit ", n)} }
func (q Query) Build() (string, error) { return "select * from " + q.text, nil }

func Example_applyIf() {
	for _, sorted := range []bool{true, false} {
		fmt.Println(result.Ok(Query{"users"}).MapIf(sorted, Query.Sorted).Try(Query.Build))
	}
	// Output:
	// Ok(select * from users order by name)
	// Ok(select * from users)
}

func Example_optionalStep() {
	query := Query{"users"}
	for _, limit := range []option.Option[int]{option.Some(10), option.None[int]()} {
		fmt.Println(limit.Map(query.Limit).Otherwise(query))
	}
	// Output:
	// {users limit 10}
	// {users}
}

func Example_whatIfMap() {
	for _, name := range []option.Option[string]{option.Some("Ada"), option.None[string]()} {
		fmt.Println(name.Map(strings.ToUpper).Otherwise("?"), name.Fold(strconv.Quote, func() string { return "nobody" }))
	}
	// Output:
	// ADA "Ada"
	// ? nobody
}

func Example_thenAndTakeIf() {
	for _, age := range []int{30, 7} {
		fmt.Println(option.When(age >= 18, func() string { return "adult" }).OtherwiseFunc(func() string { return "child" }))

		fmt.Println(option.Some(age).
			Filter(func(n int) bool { return n >= 18 }). // takeIf
			Map(strconv.Itoa).                           // let
			WhatIf(got))                                 // also
	}
	// Output:
	// adult
	// got 30
	// Some(30)
	// child
	// None
}

func Example_whatIfNotNullAs() {
	for _, x := range []any{time.Second, 7, (*url.URL)(nil)} {
		option.As[fmt.Stringer](x).WhatIf(got).WhatIfNot(nothing)
	}
	// Output:
	// got 1s
	// nothing
	// nothing
}

func Example_whatIfNotNullOrEmpty() {
	for _, text := range []string{"a", ""} {
		option.NonZero(text).WhatIf(got).WhatIfNot(nothing)
		option.NonEmpty(strings.Fields(text)).WhatIf(got).WhatIfNot(nothing)
		option.NonEmptyMap(lo.CountValues(strings.Fields(text))).WhatIf(got).WhatIfNot(nothing)
	}
	// Output:
	// got a
	// got [a]
	// got map[a:1]
	// nothing
	// nothing
	// nothing
}

func Example_addAndRemove() {
	for _, there := range []bool{true, false} {
		one, many := option.Of(2, there), option.Of([]int{3, 4}, there)

		list := slices.AppendSeq([]int{1}, one.All())
		many.WhatIf(func(more []int) { list = append(list, more...) })
		fmt.Print(list)

		list = []int{2, 3, 2, 3}
		one.Map(func(v int) int { return slices.Index(list, v) }).
			Filter(func(i int) bool { return i >= 0 }).
			WhatIf(func(i int) { list = slices.Delete(list, i, i+1) })
		many.WhatIf(func(gone []int) { list = lo.Without(list, gone...) })
		fmt.Println("", list)
	}
	// Output:
	// [1 2 3 4] [2]
	// [1] [2 3 2 3]
}

func Example_extras() {
	extras := map[string]any{"id": 7, "name": "Ada"}
	for _, key := range []string{"id", "name", "age"} {
		fmt.Println(key, option.Lookup(extras, key).FlatMap(option.As[int]))
	}

	type userKey struct{}
	for _, ctx := range []context.Context{context.WithValue(context.Background(), userKey{}, "Ada"), context.Background()} {
		fmt.Println(option.As[string](ctx.Value(userKey{})))
	}
	// Output:
	// id Some(7)
	// name None
	// age None
	// Some(Ada)
	// None
}

func number(text string) result.Result[int] {
	return result.Of(strconv.Atoi(text)).MapErr(errors.Unwrap)
}

var good, bad = []string{"1", "2"}, []string{"x", "y"}

func Example_bind() {
	for _, pair := range [][]string{good, bad} {
		fmt.Println(result.Do(func(s *result.Scope) int { return s.Bind(number(pair[0])) + s.Bind(number(pair[1])) }))
	}
	// Output:
	// Ok(3)
	// Err(invalid syntax)
}

func Example_traverseEither() {
	fetch := func(_ context.Context, text string) result.Result[int] { return number(text) }
	sided := func(text string) either.Either[string, int] {
		return either.FromOption(option.FromResult(number(text)), text)
	}
	for _, texts := range [][]string{good, {"1", "y"}} {
		fmt.Println(traverse.Slice(texts, number))
		fmt.Println(traverse.Sequence([]result.Result[int]{number(texts[0]), number(texts[1])}))
		fmt.Println(traverse.Parallel(context.Background(), texts, 2, fetch))
		fmt.Println(traverse.SliceEither(texts, sided))
		fmt.Println(traverse.SequenceEither([]either.Either[string, int]{sided(texts[0]), sided(texts[1])}))
	}
	// Output:
	// Ok([1 2])
	// Ok([1 2])
	// Ok([1 2])
	// Right([1 2])
	// Right([1 2])
	// Err([1]: invalid syntax)
	// Err([1]: invalid syntax)
	// Err([1]: invalid syntax)
	// Left(y)
	// Left(y)
}

func Example_accumulate() {
	type point struct{ x, y int }
	for _, texts := range [][]string{good, bad} {
		fmt.Println(traverse.All.Slice(texts, number))

		var rec traverse.Record
		fmt.Println(rec.Result(point{rec.Field("x", number(texts[0])), rec.Field("y", number(texts[1]))}))
	}
	// Output:
	// Ok([1 2])
	// Ok({1 2})
	// Err([0]: invalid syntax; [1]: invalid syntax)
	// Err(x: invalid syntax; y: invalid syntax)
}

func Example_loops() {
	maybe := func(text string) option.Option[int] { return option.FromResult(number(text)) }
	rising := func(pair []string) error {
		return lo.Validate(pair[0] < pair[1], "%s is not before %s", pair[0], pair[1])
	}
	for _, texts := range [][]string{good, {"y", "x"}} {
		fmt.Println(traverse.FilterMap(texts, maybe), traverse.FindMap(texts, maybe))
		fmt.Println(traverse.Each(texts, func(text string) error { return number(text).Err() }))
		fmt.Println(traverse.Each(lo.Window(texts, 2), rising))
	}
	// Output:
	// [1 2] Some(1)
	// <nil>
	// <nil>
	// [] None
	// [0]: invalid syntax
	// [0]: y is not before x
}

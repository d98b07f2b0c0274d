package option_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

func positive(n int) bool { return n > 0 }

func Example() {
	timeout := func(env map[string]string) time.Duration {
		return option.Lookup(env, "TIMEOUT").
			FlatMap(func(text string) option.Option[int] { return option.FromResult(result.Of(strconv.Atoi(text))) }).
			Filter(positive).
			Map(func(n int) time.Duration { return time.Duration(n) * time.Second }).
			Otherwise(time.Minute)
	}
	fmt.Println(timeout(map[string]string{"TIMEOUT": "5"}), timeout(nil))
	// Output: 5s 1m0s
}

func ExampleOption() {
	var unset option.Option[int]
	fmt.Println(unset, unset == option.None[int](), unset == option.Some(0))
	// Output: None true false
}

func ExampleSome() {
	fmt.Println(option.Some(0), option.Some[*int](nil))
	// Output: Some(0) Some(<nil>)
}

func ExampleNone() {
	fmt.Println(option.None[int]())
	// Output: None
}

func ExampleOf() {
	fmt.Println(option.Of(strings.CutPrefix("v1.2", "v")), option.Of(strings.CutPrefix("1.2", "v")))
	// Output: Some(1.2) None
}

func ExampleFromPtr() {
	fmt.Println(option.FromPtr(new(7)), option.FromPtr[int](nil))
	// Output: Some(7) None
}

func ExampleFromResult() {
	fmt.Println(option.FromResult(result.Of(strconv.Atoi("7"))), option.FromResult(result.Of(strconv.Atoi("x"))))
	// Output: Some(7) None
}

func ExampleNonZero() {
	fmt.Println(option.NonZero("Ada"), option.NonZero(""))
	// Output: Some(Ada) None
}

func ExampleNonEmpty() {
	fmt.Println(option.NonEmpty([]int{1}), option.NonEmpty([]int{}))
	// Output: Some([1]) None
}

func ExampleNonEmptyMap() {
	fmt.Println(option.NonEmptyMap(map[string]int{"a": 1}), option.NonEmptyMap(map[string]int{}))
	// Output: Some(map[a:1]) None
}

func ExampleLookup() {
	stock := map[string]int{"tea": 0}
	fmt.Println(option.Lookup(stock, "tea"), option.Lookup(stock, "mug"))
	// Output: Some(0) None
}

func ExampleAt() {
	args := []string{"copy", "a.txt"}
	fmt.Println(option.At(args, 1), option.At(args, 2), option.At(args, -1))
	// Output: Some(a.txt) None None
}

func ExampleAs() {
	fmt.Println(option.As[int](7), option.As[int]("7"), option.As[*int]((*int)(nil)))
	// Output: Some(7) None None
}

func ExampleWhen() {
	token := func() string { return "abc" }
	fmt.Println(option.When(true, token), option.When(false, token))
	// Output: Some(abc) None
}

func ExampleIs() {
	fmt.Println(option.Is(option.Some(true), true), option.Is(option.Some(false), true), option.Is(option.None[bool](), false))
	// Output: Some(true) None None
}

func ExampleFlatten() {
	fmt.Println(option.Flatten(option.Some(option.Some(7))), option.Flatten(option.Some(option.None[int]())))
	// Output: Some(7) None
}

func ExampleOption_IsSome() {
	fmt.Println(option.Some(0).IsSome(), option.None[int]().IsSome())
	// Output: true false
}

func ExampleOption_IsNone() {
	fmt.Println(option.Some(0).IsNone(), option.None[int]().IsNone())
	// Output: false true
}

func ExampleOption_Get() {
	fmt.Println(option.Some(7).Get())
	fmt.Println(option.None[int]().Get())
	// Output:
	// 7 true
	// 0 false
}

func ExampleOption_MustGet() {
	defer func() { fmt.Println(recover()) }()
	fmt.Println(option.Some(7).MustGet())
	fmt.Println(option.None[int]().MustGet())
	// Output:
	// 7
	// option: MustGet on None
}

func ExampleOption_OrZero() {
	fmt.Println(option.Some(7).OrZero(), option.None[int]().OrZero())
	// Output: 7 0
}

func ExampleOption_Ptr() {
	fmt.Println(*option.Some(7).Ptr(), option.None[int]().Ptr())
	// Output: 7 <nil>
}

func ExampleOption_Otherwise() {
	fmt.Println(option.Some(0).Otherwise(80), option.None[int]().Otherwise(80))
	// Output: 0 80
}

func ExampleOption_OtherwiseFunc() {
	ask := func() string { return "typed at the prompt" }
	fmt.Println(option.Some("from the flag").OtherwiseFunc(ask))
	fmt.Println(option.None[string]().OtherwiseFunc(ask))
	// Output:
	// from the flag
	// typed at the prompt
}

func ExampleOption_Fold() {
	unknown := func() string { return "unknown" }
	fmt.Println(option.Some(7).Fold(strconv.Itoa, unknown), option.None[int]().Fold(strconv.Itoa, unknown))
	// Output: 7 unknown
}

func ExampleOption_OkOr() {
	errMissing := errors.New("missing")
	fmt.Println(option.Some(7).OkOr(errMissing), option.None[int]().OkOr(errMissing))
	// Output: Ok(7) Err(missing)
}

func ExampleOption_OkOrFunc() {
	users, id := map[int]string{}, 7
	fmt.Println(option.Lookup(users, id).OkOrFunc(func() error { return fmt.Errorf("no user %d", id) }))
	// Output: Err(no user 7)
}

func ExampleOption_Traverse() {
	for _, text := range []string{"7", "", "x"} {
		fmt.Println(option.NonZero(text).Traverse(result.Lift(strconv.Atoi)))
	}
	// Output:
	// Ok(Some(7))
	// Ok(None)
	// Err(strconv.Atoi: parsing "x": invalid syntax)
}

func ExampleOption_All() {
	fmt.Println(slices.Collect(option.Some(7).All()), slices.Collect(option.None[int]().All()))
	// Output: [7] []
}

func ExampleOption_Map() {
	fmt.Println(option.Some("a b").Map(strings.Fields), option.None[string]().Map(strings.Fields))
	// Output: Some([a b]) None
}

func ExampleOption_FlatMap() {
	firstWord := func(text string) option.Option[string] { return option.At(strings.Fields(text), 0) }
	fmt.Println(option.Some("a b").FlatMap(firstWord), option.Some(" ").FlatMap(firstWord))
	// Output: Some(a) None
}

func ExampleOption_ZipWith() {
	fmt.Println(option.Some("ab").ZipWith(option.Some(2), strings.Repeat), option.Some("ab").ZipWith(option.None[int](), strings.Repeat))
	// Output: Some(abab) None
}

func ExampleOption_MapIf() {
	fmt.Println(option.Some("hi").MapIf(true, strings.ToUpper), option.Some("hi").MapIf(false, strings.ToUpper))
	// Output: Some(HI) Some(hi)
}

func ExampleOption_Filter() {
	fmt.Println(option.Some(7).Filter(positive), option.Some(0).Filter(positive))
	// Output: Some(7) None
}

func ExampleOption_And() {
	fmt.Println(option.Some(1).And(option.Some("b")), option.None[int]().And(option.Some("b")))
	// Output: Some(b) None
}

func ExampleOption_Or() {
	fmt.Println(option.Some(1).Or(option.Some(2)), option.None[int]().Or(option.Some(2)))
	// Output: Some(1) Some(2)
}

func ExampleOption_OrFunc() {
	fromFile := func() option.Option[string] { return option.Some("file") }
	fmt.Println(option.Some("flag").OrFunc(fromFile), option.None[string]().OrFunc(fromFile))
	// Output: Some(flag) Some(file)
}

func ExampleOption_WhatIf() {
	option.Some(7).WhatIf(func(n int) { fmt.Println("got", n) })
	// Output: got 7
}

func ExampleOption_WhatIfNot() {
	option.None[int]().
		WhatIf(func(n int) { fmt.Println("got", n) }).
		WhatIfNot(func() { fmt.Println("got nothing") })
	// Output: got nothing
}

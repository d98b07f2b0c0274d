package either_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// reserve returns a seat's number, or the reason why there is none.
func reserve(class string) either.Either[string, int] {
	if class == "first" {
		return either.Left[string, int]("sold out")
	}
	return either.Right[string](12)
}

func Example() {
	for _, class := range []string{"first", "second"} {
		fmt.Println(reserve(class).Map(strconv.Itoa).Fold(
			func(reason string) string { return "sorry: " + reason },
			func(seat string) string { return "seat " + seat },
		))
	}
	// Output:
	// sorry: sold out
	// seat 12
}

func ExampleEither() {
	var unset either.Either[int, string]
	fmt.Println(unset)
	// Output: Left(0)
}

func ExampleLeft() {
	fmt.Println(either.Left[string, int]("sold out"))
	// Output: Left(sold out)
}

func ExampleRight() {
	fmt.Println(either.Right[string](12))
	// Output: Right(12)
}

func ExampleFromResult() {
	fmt.Println(either.FromResult(result.Ok(12)), either.FromResult(result.Errorf[int]("boom")))
	// Output: Right(12) Left(boom)
}

func ExampleFromOption() {
	fmt.Println(either.FromOption(option.Some(12), "no seat"), either.FromOption(option.None[int](), "no seat"))
	// Output: Right(12) Left(no seat)
}

func ExampleToResult() {
	fmt.Println(either.ToResult(reserve("second").MapLeft(errors.New)), either.ToResult(reserve("first").MapLeft(errors.New)))
	// Output: Ok(12) Err(sold out)
}

func ExampleFlatten() {
	fmt.Println(either.Flatten(either.Right[string](reserve("first"))))
	// Output: Left(sold out)
}

func ExampleEither_IsLeft() {
	fmt.Println(reserve("first").IsLeft(), reserve("second").IsLeft())
	// Output: true false
}

func ExampleEither_IsRight() {
	fmt.Println(reserve("first").IsRight(), reserve("second").IsRight())
	// Output: false true
}

func ExampleEither_Left() {
	fmt.Println(reserve("first").Left(), reserve("second").Left())
	// Output: Some(sold out) None
}

func ExampleEither_Right() {
	fmt.Println(reserve("first").Right(), reserve("second").Right())
	// Output: None Some(12)
}

func ExampleEither_Otherwise() {
	fmt.Println(reserve("first").Otherwise(-1), reserve("second").Otherwise(-1))
	// Output: -1 12
}

func ExampleEither_OtherwiseFunc() {
	fmt.Println(reserve("first").Map(strconv.Itoa).OtherwiseFunc(strings.ToUpper))
	// Output: SOLD OUT
}

func ExampleEither_Fold() {
	fmt.Println(reserve("first").Fold(strconv.Quote, strconv.Itoa), reserve("second").Fold(strconv.Quote, strconv.Itoa))
	// Output: "sold out" 12
}

func ExampleEither_All() {
	fmt.Println(slices.Collect(reserve("first").All()), slices.Collect(reserve("second").All()))
	// Output: [] [12]
}

func ExampleEither_Map() {
	row := func(seat int) int { return seat / 4 }
	fmt.Println(reserve("first").Map(row), reserve("second").Map(row))
	// Output: Left(sold out) Right(3)
}

func ExampleEither_FlatMap() {
	fmt.Println(either.Right[string]("first").FlatMap(reserve), either.Right[string]("second").FlatMap(reserve))
	// Output: Left(sold out) Right(12)
}

func ExampleEither_ZipWith() {
	trip := func(out, back int) []int { return []int{out, back} }
	fmt.Println(reserve("second").ZipWith(reserve("second"), trip), reserve("second").ZipWith(reserve("first"), trip))
	// Output: Right([12 12]) Left(sold out)
}

func ExampleEither_MapIf() {
	next := func(seat int) int { return seat + 1 }
	fmt.Println(reserve("second").MapIf(true, next), reserve("second").MapIf(false, next))
	// Output: Right(13) Right(12)
}

func ExampleEither_Ensure() {
	fmt.Println(reserve("second").Ensure(func(seat int) bool { return seat%2 == 1 }, "not by a window"))
	// Output: Left(not by a window)
}

func ExampleEither_MapLeft() {
	fmt.Println(reserve("first").MapLeft(strings.Fields), reserve("second").MapLeft(strings.Fields))
	// Output: Left([sold out]) Right(12)
}

func ExampleEither_Swap() {
	fmt.Println(reserve("first").Swap(), reserve("second").Swap())
	// Output: Right(sold out) Left(12)
}

func ExampleEither_Or() {
	fmt.Println(reserve("first").Or(reserve("second")))
	// Output: Right(12)
}

func ExampleEither_OrFunc() {
	fmt.Println(reserve("first").OrFunc(func(reason string) either.Either[string, int] {
		fmt.Println("first class is", reason)
		return reserve("second")
	}))
	// Output:
	// first class is sold out
	// Right(12)
}

func ExampleEither_WhatIf() {
	reserve("second").WhatIf(func(seat int) { fmt.Println("seat", seat) })
	// Output: seat 12
}

func ExampleEither_WhatIfNot() {
	reserve("first").
		WhatIf(func(seat int) { fmt.Println("seat", seat) }).
		WhatIfNot(func(reason string) { fmt.Println("sorry:", reason) })
	// Output: sorry: sold out
}

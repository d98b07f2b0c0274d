package result_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/otherwise/otherwise/result"
)

var errNotFound = errors.New("not found")

func positive(n int) bool { return n > 0 }

func Example() {
	address := func(text string) result.Result[string] {
		return result.Of(strconv.Atoi(text)).
			Ensure(positive, errors.New("must be positive")).
			Map(func(port int) string { return fmt.Sprint("localhost:", port) }).
			Wrap("port")
	}
	fmt.Println(address("8080"))
	fmt.Println(address("-1"))
	// Output:
	// Ok(localhost:8080)
	// Err(port: must be positive)
}

func ExampleResult() {
	var unfilled result.Result[int]
	fmt.Println(unfilled.IsOk(), errors.Is(unfilled.Err(), result.ErrUnset))
	// Output: false true
}

func ExampleOk() {
	fmt.Println(result.Ok(7))
	// Output: Ok(7)
}

func ExampleErr() {
	fmt.Println(result.Err[int](errNotFound))
	fmt.Println(result.Err[int](nil))
	// Output:
	// Err(not found)
	// Err(result: no value and no error was set)
}

func ExampleErrorf() {
	r := result.Errorf[string]("user %d: %w", 7, errNotFound)
	fmt.Println(r, errors.Is(r.Err(), errNotFound))
	// Output: Err(user 7: not found) true
}

func ExampleOf() {
	fmt.Println(result.Of(time.ParseDuration("90s")))
	fmt.Println(result.Of(time.ParseDuration("soon")))
	// Output:
	// Ok(1m30s)
	// Err(time: invalid duration "soon")
}

func ExampleLift() {
	parse := result.Lift(strconv.Atoi)
	fmt.Println(parse("7"), parse("x").IsOk())
	// Output: Ok(7) false
}

func ExampleFlatten() {
	fmt.Println(result.Flatten(result.Ok(result.Ok(7))), result.Flatten(result.Ok(result.Err[int](errNotFound))))
	// Output: Ok(7) Err(not found)
}

func ExampleResult_IsOk() {
	fmt.Println(result.Ok(0).IsOk(), result.Err[int](errNotFound).IsOk())
	// Output: true false
}

func ExampleResult_IsErr() {
	fmt.Println(result.Ok(0).IsErr(), result.Err[int](errNotFound).IsErr())
	// Output: false true
}

func ExampleResult_Get() {
	fmt.Println(result.Ok(7).Get())
	fmt.Println(result.Of(7, errNotFound).Get())
	// Output:
	// 7 <nil>
	// 0 not found
}

func ExampleResult_Err() {
	fmt.Println(result.Ok(7).Err(), result.Err[int](errNotFound).Err())
	// Output: <nil> not found
}

func ExampleResult_MustGet() {
	defer func() { fmt.Println(recover()) }()
	fmt.Println(result.Ok(7).MustGet())
	fmt.Println(result.Err[int](errNotFound).MustGet())
	// Output:
	// 7
	// result: MustGet on a failure: not found
}

func ExampleResult_OrZero() {
	fmt.Println(result.Ok(7).OrZero(), result.Of(7, errNotFound).OrZero())
	// Output: 7 0
}

func ExampleResult_Otherwise() {
	fmt.Println(result.Of(strconv.Atoi("8080")).Otherwise(80), result.Of(strconv.Atoi("")).Otherwise(80))
	// Output: 8080 80
}

func ExampleResult_OtherwiseFunc() {
	fmt.Println(result.Err[string](errNotFound).OtherwiseFunc(func(err error) string { return "(" + err.Error() + ")" }))
	// Output: (not found)
}

func ExampleResult_Fold() {
	fmt.Println(result.Ok(7).Fold(strconv.Itoa, error.Error))
	fmt.Println(result.Err[int](errNotFound).Fold(strconv.Itoa, error.Error))
	// Output:
	// 7
	// not found
}

func ExampleResult_All() {
	fmt.Println(slices.Collect(result.Ok(7).All()), slices.Collect(result.Err[int](errNotFound).All()))
	// Output: [7] []
}

func ExampleResult_Map() {
	fmt.Println(result.Ok("a b").Map(strings.Fields), result.Err[string](errNotFound).Map(strings.Fields))
	// Output: Ok([a b]) Err(not found)
}

func ExampleResult_FlatMap() {
	user := func(id int) result.Result[string] {
		if id != 7 {
			return result.Err[string](errNotFound)
		}
		return result.Ok("Ada")
	}
	fmt.Println(result.Ok(7).FlatMap(user), result.Ok(8).FlatMap(user))
	// Output: Ok(Ada) Err(not found)
}

func ExampleResult_Try() {
	fmt.Println(result.Ok("https://example.com/a").Try(url.Parse).Map((*url.URL).Hostname))
	fmt.Println(result.Ok("://").Try(url.Parse).Map((*url.URL).Hostname))
	// Output:
	// Ok(example.com)
	// Err(parse "://": missing protocol scheme)
}

func ExampleResult_ZipWith() {
	fmt.Println(result.Ok("ab").ZipWith(result.Ok(2), strings.Repeat))
	fmt.Println(result.Ok("ab").ZipWith(result.Err[int](errNotFound), strings.Repeat))
	// Output:
	// Ok(abab)
	// Err(not found)
}

func ExampleResult_MapIf() {
	fmt.Println(result.Ok("hi").MapIf(true, strings.ToUpper), result.Ok("hi").MapIf(false, strings.ToUpper))
	// Output: Ok(HI) Ok(hi)
}

func ExampleResult_Ensure() {
	errRange := errors.New("must be positive")
	fmt.Println(result.Ok(7).Ensure(positive, errRange), result.Ok(0).Ensure(positive, errRange))
	// Output: Ok(7) Err(must be positive)
}

func ExampleResult_Check() {
	even := func(n int) error {
		if n%2 != 0 {
			return fmt.Errorf("%d is odd", n)
		}
		return nil
	}
	fmt.Println(result.Ok(8).Check(even), result.Ok(7).Check(even))
	// Output: Ok(8) Err(7 is odd)
}

func ExampleResult_MapErr() {
	fmt.Println(result.Of(strconv.Atoi("x")).MapErr(errors.Unwrap))
	// Output: Err(invalid syntax)
}

func ExampleResult_Wrap() {
	r := result.Err[int](errNotFound).Wrap("load user")
	fmt.Println(r, errors.Is(r.Err(), errNotFound))
	// Output: Err(load user: not found) true
}

func ExampleResult_Or() {
	fmt.Println(result.Ok(1).Or(result.Ok(2)), result.Err[int](errNotFound).Or(result.Ok(2)))
	// Output: Ok(1) Ok(2)
}

func ExampleResult_OrFunc() {
	fromDatabase := func(error) result.Result[string] { return result.Ok("from the database") }
	fmt.Println(result.Ok("cached").OrFunc(fromDatabase), result.Err[string](errNotFound).OrFunc(fromDatabase))
	// Output: Ok(cached) Ok(from the database)
}

func ExampleResult_RecoverIs() {
	defaults := func(error) result.Result[string] { return result.Ok("defaults") }
	fmt.Println(result.Err[string](fs.ErrNotExist).RecoverIs(fs.ErrNotExist, defaults))
	fmt.Println(result.Err[string](fs.ErrPermission).RecoverIs(fs.ErrNotExist, defaults))
	// Output:
	// Ok(defaults)
	// Err(permission denied)
}

func ExampleResult_RecoverAs() {
	asWord := func(err *strconv.NumError) result.Result[int] {
		if err.Num == "none" {
			return result.Ok(0)
		}
		return result.Err[int](err)
	}
	fmt.Println(result.Of(strconv.Atoi("none")).RecoverAs(asWord), result.Err[int](errNotFound).RecoverAs(asWord))
	// Output: Ok(0) Err(not found)
}

func ExampleResult_WhatIf() {
	n := result.Ok(7).WhatIf(func(n int) { fmt.Println("got", n) }).Otherwise(0)
	fmt.Println(n)
	// Output:
	// got 7
	// 7
}

func ExampleResult_WhatIfNot() {
	result.Err[int](errNotFound).
		WhatIf(func(n int) { fmt.Println("got", n) }).
		WhatIfNot(func(err error) { fmt.Println("failed:", err) })
	// Output: failed: not found
}

func ExampleDo() {
	area := func(width, height string) result.Result[int] {
		return result.Do(func(s *result.Scope) int {
			w := s.Try(strconv.Atoi(width))
			h := s.Try(strconv.Atoi(height))
			return w * h
		})
	}
	fmt.Println(area("3", "4"))
	fmt.Println(area("3", "x"))
	// Output:
	// Ok(12)
	// Err(strconv.Atoi: parsing "x": invalid syntax)
}

func ExampleScope_Bind() {
	fmt.Println(result.Do(func(s *result.Scope) int {
		defer fmt.Println("cleaned up")
		return s.Bind(result.Ok(1)) + s.Bind(result.Err[int](errNotFound))
	}))
	// Output:
	// cleaned up
	// Err(not found)
}

func ExampleScope_Try() {
	fmt.Println(result.Do(func(s *result.Scope) float64 { return s.Try(time.ParseDuration("90s")).Minutes() }))
	// Output: Ok(1.5)
}

func ExampleScope_Check() {
	fmt.Println(result.Do(func(s *result.Scope) (ids []int) {
		s.Check(json.Unmarshal([]byte("[1,"), &ids))
		return ids
	}))
	// Output: Err(unexpected end of JSON input)
}

func ExampleCatch() {
	fmt.Println(result.Catch(func() (int, error) { return strconv.Atoi("7") }))
	fmt.Println(result.Catch(func() (int, error) { panic("a plugin's bug") }))
	// Output:
	// Ok(7)
	// Err(panic: a plugin's bug)
}

func ExamplePanicError() {
	err := result.Catch(func() (int, error) { panic(errNotFound) }).Err()
	if caught, ok := errors.AsType[*result.PanicError](err); ok {
		fmt.Println(caught.Error(), "|", caught.Unwrap(), "|", bytes.Contains(caught.Stack, []byte("ExamplePanicError")))
	}
	// Output: panic: not found | not found | true
}

func ExampleScope_Defer() {
	err := result.Do(func(s *result.Scope) int {
		s.Defer(func() error { return errors.New("cannot close") })
		return s.Try(0, errors.New("cannot write"))
	}).Err()
	fmt.Println(err)
	// Output:
	// cannot write
	// cannot close
}

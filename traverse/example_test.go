package traverse_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func number(text string) result.Result[int] {
	return result.Of(strconv.Atoi(text)).MapErr(errors.Unwrap)
}

func maybeNumber(text string) option.Option[int] { return option.FromResult(number(text)) }

func wordOrNumber(text string) either.Either[string, int] {
	return either.FromOption(maybeNumber(text), text)
}

func isNumber(text string) error { return number(text).Err() }

// lines is a source that can fail, as one over a file or a query would be.
func lines(texts ...string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, text := range texts {
			if !yield(text, lo.Ternary(text == "", errors.New("unreadable"), nil)) {
				return
			}
		}
	}
}

func Example() {
	type item struct{ qty int }
	parseItem := func(qty string) result.Result[item] {
		var rec traverse.Record
		return rec.Result(item{qty: rec.Field("qty", number(qty))})
	}
	parseOrder := func(items []string) result.Result[[]item] {
		var rec traverse.Record
		return rec.Result(rec.Field("items", traverse.All.Slice(items, parseItem)))
	}
	fmt.Println(traverse.All.Slice([][]string{{"1"}, {"2", "3"}}, parseOrder))
	fmt.Println(traverse.All.Slice([][]string{{"x"}, {"2", "y"}}, parseOrder))
	// Output:
	// Ok([[{1}] [{2} {3}]])
	// Err([0].items[0].qty: invalid syntax; [1].items[1].qty: invalid syntax)
}

func ExampleUpTo() {
	fmt.Println(traverse.UpTo(2).Slice([]string{"x", "y", "z"}, number))
	// Output: Err([0]: invalid syntax; [1]: invalid syntax (truncated))
}

func ExampleSequence() {
	fmt.Println(traverse.Sequence([]result.Result[int]{number("1"), number("2")}))
	fmt.Println(traverse.Sequence([]result.Result[int]{number("x"), number("y")}))
	// Output:
	// Ok([1 2])
	// Err([0]: invalid syntax)
}

func ExamplePolicy_Sequence() {
	fmt.Println(traverse.All.Sequence([]result.Result[int]{number("x"), number("y")}))
	// Output: Err([0]: invalid syntax; [1]: invalid syntax)
}

func ExampleSlice() {
	fmt.Println(traverse.Slice([]string{"1", "2"}, number))
	fmt.Println(traverse.Slice([]string{"1", "x", "y"}, number))
	// Output:
	// Ok([1 2])
	// Err([1]: invalid syntax)
}

func ExamplePolicy_Slice() {
	fmt.Println(traverse.All.Slice([]string{"1", "x", "y"}, number))
	// Output: Err([1]: invalid syntax; [2]: invalid syntax)
}

func ExampleEach() {
	fmt.Println(traverse.Each([]string{"1", "2"}, isNumber))
	fmt.Println(traverse.Each([]string{"1", "x", "y"}, isNumber))
	// Output:
	// <nil>
	// [1]: invalid syntax
}

func ExamplePolicy_Each() {
	fmt.Println(traverse.All.Each([]string{"1", "x", "y"}, isNumber))
	// Output: [1]: invalid syntax; [2]: invalid syntax
}

func ExampleMap() {
	limit := func(_, text string) result.Result[int] { return number(text) }
	fmt.Println(traverse.Map(map[string]string{"cpu": "2", "disk": "40"}, limit))
	fmt.Println(traverse.Map(map[string]string{"cpu": "x", "disk": "y"}, limit))
	// Output:
	// Ok(map[cpu:2 disk:40])
	// Err(cpu: invalid syntax)
}

func ExamplePolicy_Map() {
	limit := func(_, text string) result.Result[int] { return number(text) }
	fmt.Println(traverse.All.Map(map[string]string{"cpu": "x", "open files": "y"}, limit))
	// Output: Err(cpu: invalid syntax; ["open files"]: invalid syntax)
}

func ExampleIter() {
	fmt.Println(traverse.Iter(strings.SplitSeq("1,2", ","), number))
	// Output: Ok([1 2])
}

func ExamplePolicy_Iter() {
	fmt.Println(traverse.All.Iter(strings.SplitSeq("x,2,y", ","), number))
	// Output: Err([0]: invalid syntax; [2]: invalid syntax)
}

func ExampleStream() {
	fmt.Println(traverse.Stream(lines("1", "2"), number))
	fmt.Println(traverse.Stream(lines("1", "", "x"), number))
	// Output:
	// Ok([1 2])
	// Err([1]: unreadable)
}

func ExamplePolicy_Stream() {
	fmt.Println(traverse.All.Stream(lines("1", "", "x"), number))
	// Output: Err([1]: unreadable; [2]: invalid syntax)
}

func ExampleDrain() {
	total := 0
	err := traverse.Drain(lines("1", "2", "x", "4"), func(text string) error {
		return number(text).WhatIf(func(n int) { total += n }).Err()
	})
	fmt.Println(total, err)
	// Output: 3 [2]: invalid syntax
}

func ExamplePolicy_Drain() {
	fmt.Println(traverse.UpTo(100).Drain(lines("1", "", "x"), isNumber))
	// Output: [1]: unreadable; [2]: invalid syntax
}

func ExampleParallel() {
	fetch := func(_ context.Context, id string) result.Result[int] { return number(id) }
	fmt.Println(traverse.Parallel(context.Background(), []string{"1", "2", "3"}, 2, fetch))
	fmt.Println(traverse.Parallel(context.Background(), []string{"1", "x", "3"}, 2, fetch))
	// Output:
	// Ok([1 2 3])
	// Err([1]: invalid syntax)
}

func ExamplePolicy_Parallel() {
	fetch := func(_ context.Context, id string) result.Result[int] { return number(id) }
	fmt.Println(traverse.All.Parallel(context.Background(), []string{"x", "2", "y"}, 2, fetch))
	// Output: Err([0]: invalid syntax; [2]: invalid syntax)
}

func ExampleFold() {
	withdraw := func(balance, amount int) result.Result[int] {
		if amount > balance {
			return result.Errorf[int]("only %d left", balance)
		}
		return result.Ok(balance - amount)
	}
	fmt.Println(traverse.Fold([]int{30, 50}, 100, withdraw), traverse.Fold([]int{60, 50}, 100, withdraw))
	// Output: Ok(20) Err([1]: only 40 left)
}

func ExamplePartition() {
	fmt.Println(traverse.Partition([]string{"1", "x", "3"}, number))
	// Output: [1 3] [1]: invalid syntax
}

func ExampleSequenceOption() {
	fmt.Println(traverse.SequenceOption([]option.Option[int]{option.Some(1), option.Some(2)}))
	fmt.Println(traverse.SequenceOption([]option.Option[int]{option.Some(1), option.None[int]()}))
	// Output:
	// Some([1 2])
	// None
}

func ExampleSliceOption() {
	fmt.Println(traverse.SliceOption([]string{"1", "2"}, maybeNumber), traverse.SliceOption([]string{"1", "x"}, maybeNumber))
	// Output: Some([1 2]) None
}

func ExampleFilterMap() {
	fmt.Println(traverse.FilterMap([]string{"1", "x", "3"}, maybeNumber))
	// Output: [1 3]
}

func ExampleFindMap() {
	fmt.Println(traverse.FindMap([]string{"x", "2", "3"}, maybeNumber), traverse.FindMap([]string{"x"}, maybeNumber))
	// Output: Some(2) None
}

func ExampleSequenceEither() {
	fmt.Println(traverse.SequenceEither([]either.Either[string, int]{wordOrNumber("1"), wordOrNumber("x"), wordOrNumber("y")}))
	// Output: Left(x)
}

func ExampleSliceEither() {
	fmt.Println(traverse.SliceEither([]string{"1", "2"}, wordOrNumber), traverse.SliceEither([]string{"1", "x"}, wordOrNumber))
	// Output: Right([1 2]) Left(x)
}

func ExamplePartitionEither() {
	fmt.Println(traverse.PartitionEither([]string{"1", "x", "3"}, wordOrNumber))
	// Output: [x] [1 3]
}

func ExampleRecord() {
	type span struct{ from, to int }
	parse := func(from, to string) result.Result[span] {
		var rec traverse.Record
		s := span{rec.Field("from", number(from)), rec.Field("to", number(to))}
		if !rec.Failed() && s.from > s.to {
			rec.Check("", errors.New("ends before it starts"))
		}
		return rec.Result(s)
	}
	fmt.Println(parse("1", "2"))
	fmt.Println(parse("x", "y"))
	fmt.Println(parse("2", "1"))
	// Output:
	// Ok({1 2})
	// Err(from: invalid syntax; to: invalid syntax)
	// Err(ends before it starts)
}

func ExampleError() {
	err := traverse.All.Each([]string{"1", "x", "99999999999999999999"}, isNumber)
	fmt.Println(errors.Is(err, strconv.ErrRange))

	if found, ok := errors.AsType[*traverse.Error](err); ok {
		fmt.Println(found.Error())
		fmt.Println(found.Unwrap(), found.Failures[0].Path, found.Truncated)
	}
	// Output:
	// true
	// [1]: invalid syntax; [2]: value out of range
	// [invalid syntax value out of range] [1] false
}

func ExampleError_MarshalJSON() {
	data, err := json.Marshal(traverse.Each([]string{"x"}, isNumber))
	fmt.Println(string(data), err)
	// Output: {"errors":[{"path":"[0]","pointer":"/0","detail":"invalid syntax"}],"truncated":false} <nil>
}

func ExampleFailure_MarshalJSON() {
	data, err := json.Marshal(traverse.Failure{Path: traverse.Path{3, "qty"}, Err: errors.New("missing")})
	fmt.Println(string(data), err)
	// Output: {"path":"[3].qty","pointer":"/3/qty","detail":"missing"} <nil>
}

func ExamplePath_String() {
	fmt.Println(traverse.Path{3, "items", 1, "qty"}.String(), traverse.Path{"tags", "a b"}.String())
	// Output: [3].items[1].qty tags["a b"]
}

func ExamplePath_Pointer() {
	fmt.Println(traverse.Path{3, "items", 1, "qty"}.Pointer(), traverse.Path{"tags", "a/b"}.Pointer())
	// Output: /3/items/1/qty /tags/a~1b
}

package traverse_test

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func ExamplePipeline() {
	square := func(_ context.Context, n int) result.Result[int] { return result.Ok(n * n) }
	summary, err := traverse.FromSeq(strings.FieldsSeq("1 2 #note x 3")).
		Filter(func(word string) bool { return word[0] != '#' }).
		FlatMap(rule.Int).
		Parallel(8, square).
		Reject(100, func(bad traverse.Rejected[string]) error {
			fmt.Println("rejected", bad.Index, bad.Input, bad.Failures[0].Err)
			return nil
		}).
		Batches(context.Background(), 2, func(batch []int) error {
			fmt.Println("insert", batch)
			return nil
		})
	fmt.Printf("%+v %v\n", summary, err)
	// Output:
	// insert [1 4]
	// rejected 3 x must be an integer
	// insert [9]
	// {Passed:3 Filtered:1 Rejected:1 Next:5} <nil>
}

// The Summary says where to resume.
func ExampleFrom() {
	lines := func(yield func(string, error) bool) {
		_ = yield("a", nil) && yield("", io.ErrUnexpectedEOF)
	}
	summary, err := traverse.From(lines).Map(strings.ToUpper).Each(context.Background(), func(line string) error {
		fmt.Println(line)
		return nil
	})
	fmt.Println(summary.Next, err)
	// Output:
	// A
	// 1 unexpected EOF
}

func ExamplePipeline_Partition() {
	parsed := 0
	good, err := traverse.FromSeq(slices.Values([]string{"7", "0", "9"})).
		Try(strconv.Atoi).
		WhatIf(func(int) { parsed++ }).
		Check(rule.Min(1)).
		Partition(context.Background())
	fmt.Println(parsed, good, err)
	// Output: 3 [7 9] [1]: must be at least 1
}

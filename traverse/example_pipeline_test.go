package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/option"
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
		RejectViolations(100, func(bad traverse.Rejected[string]) error {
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

func ExamplePipeline_Bulk() {
	prices := map[string]int{"tea": 450, "pot": 2100}
	lookUp := func(_ context.Context, skus []string) ([]result.Result[int], error) {
		fmt.Println("query", skus)
		found := make([]result.Result[int], len(skus))
		for i, sku := range skus {
			found[i] = option.Lookup(prices, sku).OkOr(errors.New("no such product"))
		}
		return found, nil
	}
	fmt.Println(traverse.FromSeq(strings.FieldsSeq("tea mug pot")).Bulk(2, lookUp).Partition(context.Background()))
	// Output:
	// query [tea mug]
	// query [pot]
	// [450 2100] [1]: no such product
}

func ExamplePipeline_Resume() {
	done := traverse.Summary{Passed: 2, Next: 2}
	fmt.Println(traverse.FromSeq(strings.FieldsSeq("a b c a")).
		Check(rule.Unique[string]()). // it sees a and b again
		Resume(done).
		Partition(context.Background()))
	// Output: [c] [3]: must not be repeated
}

// The sink gets a Batch, and its Write gives the Written to store with the values.
func ExamplePipeline_Commit() {
	insert := func(values []int) error {
		if slices.Contains(values, 13) {
			return &rule.Violation{Code: "check", Message: "the database refuses it"}
		}
		fmt.Println("insert", values)
		return nil
	}
	_, err := traverse.FromSeq(strings.FieldsSeq("1 2 13 x 5")).
		FlatMap(rule.Int).
		RejectViolations(100, nil).
		Commit(context.Background(), 500, func(b *traverse.Batch[string, int]) error {
			written, err := b.Write(insert)
			if err != nil {
				return err
			}
			for _, bad := range written.Rejected {
				fmt.Println("reject", bad.Input, bad.Failures[0].Err)
			}
			fmt.Printf("store %+v\n", written.To)
			return nil
		})
	fmt.Println(err)
	// Output:
	// insert [1 2]
	// insert [5]
	// reject 13 the database refuses it
	// reject x must be an integer
	// store {Passed:3 Filtered:0 Rejected:2 Next:5}
	// <nil>
}

// A service that is down ends the run, and blames no row.
func ExamplePipeline_RejectViolations() {
	inStock := func(id int) error {
		if id == 3 {
			return errors.New("connection refused")
		}
		return nil
	}
	fmt.Println(traverse.FromSeq(strings.FieldsSeq("1 x 3 4")).
		FlatMap(rule.Int).
		Check(inStock).
		RejectViolations(100, func(bad traverse.Rejected[string]) error {
			fmt.Println("rejected", bad.Input)
			return nil
		}).
		Each(context.Background(), func(int) error { return nil }))
	// Output:
	// rejected x
	// {1 0 1 2} [2]: connection refused
}

// The errors of strconv are no Violations, but they are the input's fault.
func ExamplePipeline_Reject() {
	fmt.Println(traverse.FromSeq(strings.FieldsSeq("1 x 3")).
		Try(strconv.Atoi).
		Reject(100, func(bad traverse.Rejected[string]) error {
			fmt.Println("rejected", bad.Input)
			return nil
		}).
		Partition(context.Background()))
	// Output:
	// rejected x
	// [1 3] <nil>
}

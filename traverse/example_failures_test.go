package traverse_test

import (
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func ExampleFailures() {
	var rec traverse.Record
	rec.Check("sizes", fmt.Errorf("from the form: %w", traverse.All.Each([]int{0, 5, 0}, rule.Min(1))))
	for _, f := range traverse.Failures(rec.Err()) {
		fmt.Println(f.Path.Pointer(), f.Err)
	}
	// Output:
	// /sizes/0 must be at least 1
	// /sizes/2 must be at least 1
}

func ExampleAbort() {
	calls := 0
	err := traverse.All.Each(make([]string, 1000), func(string) error {
		calls++
		return traverse.Abort(errors.New("database down"))
	})
	fmt.Println(calls, err, traverse.Failures(err) == nil)
	// Output: 1 [0]: database down true
}

func ExampleRecord_Passed() {
	var rec traverse.Record
	rec.Field("name", rule.Required(""))
	from, to := rec.Field("from", rule.Int("9")), rec.Field("to", rule.Int("5"))
	if rec.Passed("from", "to") {
		rec.Check("to", rule.Min(from)(to))
	}
	fmt.Println(rec.Err())
	// Output: name: missing; to: must be at least 9
}

// fmt calls Format, and for %#v each failure's GoString. slog calls LogValue.
func ExampleError_Format() {
	err := traverse.Each([]int{0}, rule.Min(1)).(*traverse.Error)
	fmt.Printf("%q\n%#v\n%v\n", err, err.Failures[0], err.LogValue())
	// Output:
	// "[0]: must be at least 1"
	// traverse.Failure{Path:traverse.Path{0}, Err:(*rule.Violation)("must be at least 1")}
	// [0]: must be at least 1
}

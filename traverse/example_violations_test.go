package traverse_test

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func ExampleViolations() {
	var rec traverse.Record
	rec.Field("qty", rule.Int("x").Wrap("internal note"))
	fmt.Println(traverse.Violations(rec.Err()))

	rec.Check("sku", errors.New("database down"))
	_, ok := traverse.Violations(rec.Err())
	fmt.Println(ok)
	// Output:
	// qty: must be an integer true
	// false
}

func ExampleErrorAt() {
	fmt.Println(traverse.ErrorAt("items", traverse.ErrorAt(3, rule.ErrRequired)))
	// Output: items[3]: missing
}

func ExampleError_UnmarshalJSON() {
	const answer = `{"errors":[{"path":"[3].sku","pointer":"/3/sku","detail":"missing","code":"required"}]}`
	var failed traverse.Error
	if err := json.Unmarshal([]byte(answer), &failed); err != nil {
		fmt.Println(err)
		return
	}
	violation, _ := errors.AsType[*rule.Violation](&failed)
	fmt.Println(failed.Failures[0].Path[0].(int), violation.Code)
	// Output: 3 required
}

func ExampleFailure_UnmarshalJSON() {
	var f traverse.Failure
	err := json.Unmarshal([]byte(`{"path":"items[1]","pointer":"/items/1","detail":"missing"}`), &f)
	fmt.Println(f.Path[1].(int), f.Err, err)
	// Output: 1 missing <nil>
}

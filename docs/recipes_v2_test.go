//go:build goexperiment.jsonv2 || go1.28

package docs_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// This recipe of requests.md needs JSON v2, so it cannot be run with the rest of its page.

type RawLogin struct {
	Email   rule.JSON[string]          `json:"email"`
	Unknown map[string]json.RawMessage `json:",embed"`
}

func parseLogin(raw RawLogin) result.Result[string] {
	var rec traverse.Record
	email := rec.Field("email", raw.Email.Result().FlatMap(rule.Email))
	for _, name := range slices.Sorted(maps.Keys(raw.Unknown)) {
		rec.Check(name, &rule.Violation{Code: "unknown", Message: "is not expected"})
	}
	return rec.Result(email)
}

func Example_unknownMembers() {
	for _, body := range []string{`{"Email":"ada@example.com"}`, `{"email":5,"remember":true,"admin":null}`} {
		fmt.Println(rule.Decode[RawLogin]([]byte(body)).FlatMap(parseLogin))
	}
	// Output:
	// Ok(ada@example.com)
	// Err(email: must be a string; admin: is not expected; remember: is not expected)
}

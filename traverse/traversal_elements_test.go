package traverse_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func ExamplePolicy_Elements() {
	for _, body := range []string{`["tea", " pot "]`, `["tea", 5, null, ""]`, `[]`} {
		fmt.Println(rule.Decode[[]rule.JSON[string]]([]byte(body)).
			Check(rule.Count[rule.JSON[string]](1, 50)).
			FlatMap(traverse.All.Elements(rule.Text)))
	}
	// Output:
	// Ok([tea pot])
	// Err([1]: must be a string; [2]: missing; [3]: missing)
	// Err(must have 1 to 50 items)
}

func TestElementsNestsAndFitsIfSent(t *testing.T) {
	type patch struct {
		Grid rule.JSON[[]rule.JSON[[]rule.JSON[string]]]
	}
	parse := traverse.UpTo(2).Elements(traverse.All.Elements(rule.Int))
	for body, want := range map[string]string{
		`{}`:                        "Ok(None)",
		`{"grid":[["1"],[]]}`:       "Ok(Some([[1] []]))",
		`{"grid":[7,["1","x",""]]}`: "Err([0]: must be an array; [1][1]: must be an integer (truncated))",
	} {
		assert.Equal(t, want, rule.Decode[patch]([]byte(body)).MustGet().Grid.IfSent(parse).String())
	}
}

func TestUpToBoundsARequestWhoseTypeContainsItself(t *testing.T) {
	type node struct {
		Name     rule.JSON[string]
		Children rule.JSON[[]rule.JSON[node]]
	}
	parsed := 0
	var parse func(node) result.Result[int]
	parse = func(n node) result.Result[int] {
		parsed++
		var rec traverse.Record
		rec.Field("name", n.Name.Result())
		return rec.Result(len(rec.Field("children", n.Children.Result().FlatMap(traverse.UpTo(100).Elements(parse)))))
	}
	body := strings.Repeat(`{"children":[`, 20) + strings.Repeat("{},", 5000) + "{}" + strings.Repeat("]}", 20)
	require.True(t, rule.Decode[node]([]byte(body)).FlatMap(parse).IsErr())
	assert.Less(t, parsed, 100)
}

package rule_test

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// waysToDecode are the ways in which a program comes by a member.
func waysToDecode[T any](t *testing.T) map[string]func(string) T {
	return map[string]func(string) T{
		"Decode":    func(text string) T { return rule.Decode[T]([]byte(text)).MustGet() },
		"Unmarshal": func(text string) T { return testkit.FromJSON[T](t, text) },
	}
}

func TestFailedMemberHasOneViolation(t *testing.T) {
	for name, decode := range waysToDecode[[]rule.JSON[int8]](t) {
		members := decode(`["x", "y", 1.5, 300, {}, []]`)
		for i, member := range members {
			var rec traverse.Record
			rec.Field("qty", member.Result())
			require.ErrorIs(t, rec.Err(), member.Result().Err(), name)

			member.Result().Err().(*rule.Violation).Message = "ungültig"
			require.EqualError(t, member.Result().Err(), "ungültig", name)
			for _, later := range members[i+1:] {
				require.False(t, member == later, name)
				require.NotEqual(t, "ungültig", later.Result().Err().Error(), name)
			}
		}
		require.NoError(t, traverse.Each(members, rule.Unique[rule.JSON[int8]]()), name)
	}
}

func TestSpaceInADocumentLeavesNoTrace(t *testing.T) {
	type body struct {
		In rule.JSON[struct{ A int }] `json:"in"`
	}
	for name, decode := range waysToDecode[body](t) {
		require.True(t, reflect.DeepEqual(decode(`{"in":{"a":"x"}}`), decode(`{"in":{ "a":"x"}}`)), name)
	}
}

func TestTypeDefinedFromJSONIsNoMember(t *testing.T) {
	type JSON[T any] rule.JSON[T] // it has the name and the fields, but none of the methods
	require.NotPanics(t, func() {
		_ = rule.Decode[[]JSON[int]]([]byte(`[{}]`)) // JSON v2 refuses a struct with no exported field, and v1 does not
		assert.Error(t, rule.Decode[[]JSON[int]]([]byte(`[1]`)).Err())
		assert.NoError(t, json.Unmarshal([]byte(`[1]`), new(rule.JSON[[]JSON[int]])))
	})
}

package option_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// A recursive type with a pointer-receiver hook, as Options and as pointers.
type (
	node struct {
		K option.Option[*node]          `json:"k"`
		M option.Option[map[string]any] `json:"m"`
		N option.Option[int]            `json:"n"`
		V option.Option[visits]         `json:"v"`
	}
	pointerNode struct {
		K **pointerNode   `json:"k"`
		M *map[string]any `json:"m"`
		N *int            `json:"n"`
		V *visits         `json:"v"`
	}
	visits struct{}
)

var visited int

func (*visits) UnmarshalJSON([]byte) error   { visited++; return nil }
func (*visits) MarshalJSON() ([]byte, error) { return []byte(`"visited"`), nil }

func nested(open, inner string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat("}", depth)
}

func TestRecursiveTypeAndRepeatedMembersAreLikeAPointer(t *testing.T) {
	documents := rapid.SliceOfN(testkit.Documents(3, "k", "k", "m", "n", "v"), 1, 3)
	testkit.Property(t, func(t *rapid.T) {
		var want pointerNode
		var got node
		depth := rapid.SampledFrom([]int{0, 1, 40}).Draw(t, "depth")
		for _, document := range documents.Draw(t, "documents") { // each on top of the last
			text := []byte(nested(`{"k":`, document, depth))
			wantErr, err := json.Unmarshal(text, &want), json.Unmarshal(text, &got)
			require.Equal(t, reflect.TypeOf(wantErr), reflect.TypeOf(err), "%s", text)
			if err != nil {
				return
			}
			wantText, _ := json.Marshal(&want)
			gotText, _ := json.Marshal(got)
			require.Equal(t, string(wantText), string(gotText))
		}
	})
}

func TestMergeReadsARecursiveTypeOnce(t *testing.T) {
	for _, decode := range jsonDecoders[*node]([]byte(nested(`{"k":{},"k":`, `{"v":1}`, 20))) {
		got := option.Some(new(node))
		visited = 0
		require.NoError(t, decode(&got))
		assert.Equal(t, 1, visited)
	}
}

func TestTypeThatOnlyHoldsARecursiveOneKeepsTheStrongerPromise(t *testing.T) {
	type list struct{ Next *list }
	type holder struct {
		List *list
		Tags map[string]int
	}
	for _, decode := range jsonDecoders[holder]([]byte(`{"Tags":{"b":2},"List":1}`)) {
		_, err := testkit.Decoder(t, func() option.Option[holder] { return option.Some(holder{Tags: map[string]int{"a": 1}}) }, decode)
		require.Error(t, err)
	}
}

func TestJSONRefusesMoreThanTenThousandLevels(t *testing.T) {
	require.ErrorContains(t, json.Unmarshal([]byte(nested(`{"k":`, "{}", 10_000)), new(node)), "max depth")
}

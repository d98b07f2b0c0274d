//go:build goexperiment.jsonv2 || go1.28

package option_test

import (
	"encoding/json"
	"encoding/json/jsontext"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

func requireLinearDepth[Node any](t *testing.T, open, end string) {
	for name, dialect := range dialects {
		t.Run(name, func(t *testing.T) {
			testkit.RequireLinear(t, 100, func(depth int) (bytes float64) {
				var target Node
				text := strings.Repeat(open, depth) + "{}" + strings.Repeat(end, depth)
				for range 2 { // the second is a merge
					bytes += testkit.Rescans[Node](t, text, &target, dialect)
				}
				return bytes
			})
		})
	}
}

func TestJSONDepthIsLinear(t *testing.T) {
	type results struct{ K result.Result[*results] }
	type eithers struct{ K either.Either[*eithers, int] }
	type patches struct {
		K option.Option[option.Option[*patches]]
	}
	requireLinearDepth[node](t, `{"k":`, "}")
	requireLinearDepth[patches](t, `{"K":`, "}")
	requireLinearDepth[results](t, `{"K":{"ok":`, "}}")
	requireLinearDepth[eithers](t, `{"K":{"left":`, "}}")
}

func TestQuotedScalarsKeepDepthLinear(t *testing.T) {
	type quoted struct {
		K     option.Option[*quoted]
		Bool  bool     `json:",string"`
		Float *float64 `json:",string"`
		Text  string   `json:",string"`
	}
	requireLinearDepth[quoted](t, `{"K":`, "}")
}

func TestDeepErrorIsThatOfAPointer(t *testing.T) {
	text := []byte(nested(`{"k":`, `{"n":"x"}`, 50))
	var want, got *json.UnmarshalTypeError
	require.ErrorAs(t, json.Unmarshal(text, new(pointerNode)), &want)
	require.ErrorAs(t, json.Unmarshal(text, new(node)), &got)
	assert.Equal(t, []any{want.Field, want.Value, reflect.TypeFor[int]()}, []any{got.Field, got.Value, got.Type})
}

//nolint:staticcheck // the faults that v1 passes over
func TestV1StaysLenientAtAnyDepth(t *testing.T) {
	type private struct {
		K option.Option[*private]
		N struct{ hidden int }
	}
	type quoted struct {
		K    option.Option[*quoted]
		List []int `json:",string"`
	}
	type ambiguous struct {
		K          option.Option[*ambiguous]
		List, LIST []int
	}
	for _, target := range []any{new(private), new(quoted), new(ambiguous)} {
		require.NoError(t, json.Unmarshal([]byte(nested(`{"K":`, `{"list":[1],"n":{}}`, 50)), target))
	}
}

// The three below decode themselves, and none may be given a document to try it out.
type (
	bytesHook  struct{ N int }
	streamHook struct{ N int }
	textHook   struct{ N int }
)

func (*bytesHook) UnmarshalJSON([]byte) error                 { panic("hook called") }
func (*streamHook) UnmarshalJSONFrom(*jsontext.Decoder) error { panic("hook called") }
func (*textHook) UnmarshalText([]byte) error                  { panic("hook called") }

func TestHooksOfAbsentMembersAreNotCalled(t *testing.T) {
	type hooked struct {
		K      option.Option[*hooked]
		Bytes  bytesHook
		Stream streamHook
		Text   textHook
	}
	requireLinearDepth[hooked](t, `{"K":`, "}")
}

func TestCycleThatTheLogDoesNotSearchIsAnError(t *testing.T) {
	type guarded struct {
		sync.Mutex
		Parent option.Option[*guarded]
	}
	g, l := new(guarded), new(link)
	g.Parent, l.To = option.Some(g), map[string]any{"a": option.Some(l)}
	for _, cyclic := range []any{option.Some(g), option.Some(l)} {
		assert.True(t, strings.HasPrefix(testkit.Logged(cyclic), `"!ERROR:`))
	}
}

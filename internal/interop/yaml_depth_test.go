package interop_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// A recursive type with a pointer-receiver hook, as Options and as pointers.
type (
	node struct {
		K option.Option[*node]
		L option.Option[[]node]
		V option.Option[shouted]
	}
	pointerNode struct {
		K **pointerNode
		L *[]pointerNode
		V *shouted
	}
	shouted struct{ text string }
)

func (s *shouted) UnmarshalText(text []byte) error { s.text = string(text); return nil }
func (s *shouted) MarshalText() ([]byte, error)    { return []byte(s.text + "!"), nil }

func TestYAMLRecursiveMergeIsLikeAPointer(t *testing.T) {
	documents := rapid.SliceOfN(testkit.Documents(3, "k", "k", "l", "v", "ignored"), 1, 3)
	onEach(t, yamls, func(outer *testing.T, c codec) {
		testkit.Property(outer, func(t *rapid.T) {
			var want pointerNode
			var got node
			for _, document := range documents.Draw(t, "documents") { // each on top of the last
				text := []byte("k: " + strings.ReplaceAll(document, "null", "{}")) // null is a known difference
				wantErr, err := c.unmarshal(text, &want), c.unmarshal(text, &got)
				require.Equal(t, wantErr == nil, err == nil, "%s: %v, %v", text, wantErr, err)
				if err != nil {
					return
				}
				require.Equal(t, c.write(outer, want), c.write(outer, got))
			}
		})
	})
}

func requireLinearYAML[Node any](t *testing.T, c codec, open, end string) {
	testkit.RequireLinear(t, 100, func(depth int) float64 {
		var target Node
		text := []byte(strings.Repeat(open, depth) + "{}" + strings.Repeat(end, depth))
		return testing.AllocsPerRun(1, func() { require.NoError(t, c.unmarshal(text, &target)) }) // a merge, after the warm-up
	})
}

func TestYAMLDepthIsLinear(t *testing.T) {
	type results struct{ K result.Result[*results] }
	type eithers struct{ K either.Either[*eithers, int] }
	onEach(t, yamls, func(t *testing.T, c codec) {
		requireLinearYAML[node](t, c, "{k: ", "}")
		requireLinearYAML[node](t, c, "{l: [", "]}")
		requireLinearYAML[results](t, c, "{k: {ok: ", "}}")
		requireLinearYAML[eithers](t, c, "{k: {left: ", "}}")
		require.Error(t, c.unmarshal([]byte("&a {k: {ok: *a}}"), new(results)))
	})
}

func TestYAMLReadsOnlyWhatTheValueDoes(t *testing.T) {
	type pair struct{ A, B int }
	onEach(t, yamls, func(t *testing.T, c codec) {
		text := []byte("v: {a: 1, x: {k: 1, k: 2}}")
		p, o := field[*pair]{&pair{7, 7}}, field[option.Option[pair]]{option.Some(pair{7, 7})}
		require.NoError(t, c.unmarshal(text, &p))
		require.NoError(t, c.unmarshal(text, &o))
		assert.Equal(t, []pair{{1, 7}, {1, 7}}, []pair{*p.V, o.V.MustGet()})

		c.requireRoundTrip(t, result.Ok(map[pair]int{{1, 2}: 3}))
		c.requireRoundTrip(t, either.Left[map[pair]int, int](map[pair]int{{1, 2}: 3}))

		keyed := option.Some(map[pair]int{{1, 2}: 3})
		require.NoError(t, c.unmarshal([]byte("{{a: 4}: 5}"), &keyed))
		assert.Len(t, keyed.OrZero(), 2)
		assert.Equal(t, result.Ok(1), c.read[result.Result[int]](t, "<<: {ok: 1}"))
	})
}

func TestYAMLInlineNeedsAPointer(t *testing.T) {
	type inline[F any] struct {
		V F `yaml:",inline"`
	}
	onEach(t, yamls, func(t *testing.T, c codec) {
		o := option.Some(address{"ab"})
		assert.Equal(t, "{}\n", c.write(t, inline[option.Option[address]]{o}))
		assert.Equal(t, "zip: ab\n", c.write(t, inline[*address]{o.Ptr()}))
	})
}

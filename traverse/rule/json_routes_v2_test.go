//go:build goexperiment.jsonv2 || go1.28

package rule_test

import (
	jsonv1 "encoding/json"
	"encoding/json/v2"
	"fmt"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse/rule"
)

// A hook of the caller's own, even one that is never called, leaves every verdict to json.
var idleHook = json.WithUnmarshalers(json.UnmarshalFunc(func([]byte, *chan bool) error { return nil }))

func sameAsJSONsVerdict[T any](t require.TestingT, text string) {
	for _, dialect := range []json.Options{jsonv1.DefaultOptionsV1(), json.DefaultOptionsV2()} {
		var quick, slow rule.JSON[T]
		require.NoError(t, json.Unmarshal([]byte(text), &quick, dialect))
		require.NoError(t, json.Unmarshal([]byte(text), &slow, dialect, idleHook))
		if assert.ObjectsAreEqual(slow.Result(), quick.Result()) {
			continue // otherwise only the members inside may differ, in how they keep a failure
		}
		require.Equal(t, fmt.Sprintf("%#v", slow), fmt.Sprintf("%#v", quick), "%T of %s", quick, text)
	}
}

func TestShortCutsGiveJSONsVerdict(t *testing.T) {
	for _, text := range strings.Fields(`null true 0 -0 1 -1 1.5 2.0 300 1e30 1e99 1e999 1e-999 "" "1" [] [1] ["x",1,{},null,"y",2] {} {"a":1}`) {
		for _, check := range []func(require.TestingT, string){
			sameAsJSONsVerdict[int], sameAsJSONsVerdict[int8], sameAsJSONsVerdict[uint64], sameAsJSONsVerdict[float32], sameAsJSONsVerdict[float64],
			sameAsJSONsVerdict[string], sameAsJSONsVerdict[bool], sameAsJSONsVerdict[*option.Option[int]], sameAsJSONsVerdict[option.Option[point]],
			sameAsJSONsVerdict[point], sameAsJSONsVerdict[irregular], sameAsJSONsVerdict[[]int], sameAsJSONsVerdict[[1]int], sameAsJSONsVerdict[[]byte],
			sameAsJSONsVerdict[map[string]int], sameAsJSONsVerdict[map[bool]int], sameAsJSONsVerdict[time.Time], sameAsJSONsVerdict[time.Duration],
			sameAsJSONsVerdict[netip.Addr], sameAsJSONsVerdict[size], sameAsJSONsVerdict[jsonv1.Number], sameAsJSONsVerdict[any],
			sameAsJSONsVerdict[func()], sameAsJSONsVerdict[[]rule.JSON[int]],
		} {
			check(t, text)
		}
	}
}

// hookedTree is a tree that Decode reads in one pass, for the sake of a hook.
type hookedTree struct {
	A      rule.JSON[int8]              `json:"a"`
	B      rule.JSON[[]rule.JSON[tree]] `json:"b"`
	Unused rule.JSON[size]
}

func TestOnePassGivesWhatTwoDo(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		text := []byte(`{"b":[` + documents.Draw(t, "first") + `,{"b":[` + documents.Draw(t, "second") + `]}]}`)
		got := rule.Decode[hookedTree](text).Map(func(h hookedTree) tree { return tree{h.A, h.B} })
		require.Equal(t, rule.Decode[tree](text), got, "%s", text)
	})
}

func TestWrongValuesCostNoAllocation(t *testing.T) {
	integers := func(body []byte) error { return rule.Decode[[]rule.JSON[int]](body).Err() }
	objects := func(body []byte) error { return rule.Decode[[]rule.JSON[point]](body).Err() }
	inV1 := func(body []byte) error { return jsonv1.Unmarshal(body, new(rule.JSON[[]rule.JSON[point]])) }
	inRecords := func(body []byte) error { return rule.Decode[[]rule.JSON[struct{ A rule.JSON[int] }]](body).Err() }
	more := func(decode func([]byte) error, value string) float64 {
		allocations := func(n int) float64 {
			body := []byte("[" + strings.Repeat(value+",", n) + value + "]")
			return testing.AllocsPerRun(3, func() { require.NoError(t, decode(body)) })
		}
		return allocations(10_000) - allocations(1000)
	}
	for _, n := range []float64{
		more(objects, "1"), more(objects, "[]"), more(integers, `"x"`), more(integers, "{}"), more(integers, "1.5") - more(integers, "1.0"), more(inV1, "1"),
		more(inRecords, `{"A":"x"}`) - more(inRecords, `{"A":1}`),
	} {
		assert.Less(t, n, 100.0)
	}
}

func TestBadSyntaxReservesNoElements(t *testing.T) {
	for _, rest := range []string{",", ",x", ", ", ",1"} {
		body := []byte("[1" + strings.Repeat(rest, 1<<19))
		assert.Less(t, testkit.Allocated(func() { require.Error(t, rule.Decode[[]rule.JSON[[64]int]](body).Err()) }), 1e6, rest)
	}
	commas := []byte("[1" + strings.Repeat(",", 1<<20))
	assert.Less(t, testkit.Allocated(func() { require.Error(t, json.Unmarshal(commas, new(rule.JSON[[]rule.JSON[[64]int]]))) }), 1e6)
}

// Only a type with twins keeps its errors in v1's form, which gives the kind as a word.
func TestWordsForAKindOfValue(t *testing.T) {
	require.ErrorContains(t, testkit.FromJSON[rule.JSON[withTwins[int8]]](t, `{"V":300}`).Result().Err(), "from -128 to 127")
	require.ErrorContains(t, testkit.FromJSON[rule.JSON[withTwins[map[bool]int]]](t, `{"V":{"true":1}}`).Result().Err(), "a map's key must be")

	var list rule.JSON[withTwins[[2]int]]
	require.NoError(t, json.Unmarshal([]byte(`{"V":[1]}`), &list, jsonv1.DefaultOptionsV1(), jsonv1.UnmarshalArrayFromAnyLength(false)))
	require.EqualError(t, list.Result().Err(), "/V must have a length of exactly 2")
}

func TestAmbiguousNameFailsOnlyItsMember(t *testing.T) {
	type twins struct {
		Lower rule.JSON[int] `json:"ab"`
		Upper rule.JSON[int] `json:"AB"`
	}
	list, err := rule.Decode[[]rule.JSON[twins]]([]byte(`[{"Ab":1},{"ab":2}]`)).Get()
	require.NoError(t, err)
	require.ErrorAs(t, list[0].Result().Err(), new(*rule.Violation))
	assert.Equal(t, 2, list[1].Result().MustGet().Lower.Result().MustGet())
}

func TestDecodeKeepsNothingOfABadDocument(t *testing.T) {
	before := testkit.LiveHeap()
	for range 5000 {
		require.Error(t, rule.Decode[int]([]byte(`"x"`)).Err())
	}
	assert.Less(t, testkit.LiveHeap()-before, 200e3)
}

//go:build goexperiment.jsonv2 || go1.28

package rule_test

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func init() {
	decoders["v2"] = func(data []byte, v any) error { return json.Unmarshal(data, v) }
	decoders["v2 with repeats, streamed"] = func(data []byte, v any) error {
		return json.UnmarshalRead(iotest.OneByteReader(strings.NewReader(string(data))), v, jsontext.AllowDuplicateNames(true))
	}
}

func TestUnknownMember(t *testing.T) {
	for _, dialect := range []json.Options{jsonv1.DefaultOptionsV1(), json.DefaultOptionsV2()} {
		var got document[[]rule.JSON[point]]
		text := `{"v":[{"a/b":1},{"b":[{"typo":[1]}]},{}],"after":7}`
		require.NoError(t, json.Unmarshal([]byte(text), &got, dialect, json.RejectUnknownMembers(true)))
		assert.Equal(t, violation("unknown", `has the unknown member "a/b"`, params{"name": "a/b"}), got.V[0].Result().Err())
		assert.Equal(t, violation("unknown", `/b/0 has the unknown member "typo"`, params{"name": "typo", "at": "/b/0"}), got.V[1].Result().Err())
		assert.Equal(t, result.Ok(point{}), got.V[2].Result())
	}

	var lenient rule.JSON[irregular]
	require.NoError(t, json.Unmarshal([]byte(`{"typo":1}`), &lenient, jsonv1.DefaultOptionsV1(), json.RejectUnknownMembers(true)))
	assert.Equal(t, params{"name": "typo"}, lenient.Result().Err().(*rule.Violation).Params)
}

func TestSettingsReachTheValue(t *testing.T) {
	var got struct {
		N      rule.JSON[any]
		Quoted rule.JSON[int] `json:",string"` //nolint:staticcheck // the tag reaches the number
	}
	dec := jsonv1.NewDecoder(strings.NewReader(`{"N":1.50,"Quoted":"7"}`))
	dec.UseNumber()
	require.NoError(t, dec.Decode(&got))
	assert.Equal(t, result.Ok[any](jsonv1.Number("1.50")), got.N.Result())
	assert.Equal(t, result.Ok(7), got.Quoted.Result())
	assert.Equal(t, `{"N":1.50,"Quoted":"7"}`, testkit.JSON(t, got))
}

func TestBadSyntaxAndReadErrorsAreReturned(t *testing.T) {
	for name, decode := range decoders {
		for _, text := range []string{`{"a":tru}`, `{"a":"x","b":[}`, `{"a":1`, ``} {
			require.Error(t, decode([]byte(text), new(rule.JSON[point])), "%s %s", name, text)
		}
	}
	broken := io.MultiReader(strings.NewReader(`{"a":"x","b"`), iotest.ErrReader(io.ErrClosedPipe))
	require.ErrorIs(t, json.UnmarshalRead(broken, new(rule.JSON[point]), jsontext.AllowDuplicateNames(true)), io.ErrClosedPipe)

	// This reader fails once, in mid-value, and would then go on.
	for _, target := range []any{new(rule.JSON[point]), new(rule.JSON[tree])} {
		for i, dialect := range []json.Options{jsonv1.DefaultOptionsV1(), jsontext.AllowDuplicateNames(true), json.DefaultOptionsV2()} {
			flaky := iotest.TimeoutReader(io.MultiReader(strings.NewReader(`{"b":[{"a":1},{"a`), strings.NewReader(`":2}]}`)))
			require.ErrorIs(t, json.UnmarshalRead(flaky, target, dialect), iotest.ErrTimeout, "%T, dialect %d", target, i)
		}
	}
}

func TestMessagesThatDependOnTheDialect(t *testing.T) {
	type quoted struct {
		N     int `json:"n,string"`
		Plain int
		Own   rule.JSON[float64] `json:",string"` //nolint:staticcheck // the tag reaches the number
	}
	type twins struct{ ID, Id int } //nolint:revive // the names differ only in case
	for want, err := range map[string]error{
		"/n must be a string that holds an integer":      rule.Decode[quoted]([]byte(`{"n":5}`)).Err(),
		"/N must be a string that holds an integer":      rule.Decode[quoted]([]byte(`{"N":true}`)).Err(),
		"/plain must be an integer":                      rule.Decode[quoted]([]byte(`{"plain":"5"}`)).Err(),
		"must be a string that holds a number":           rule.Decode[quoted]([]byte(`{"own":5}`)).OrZero().Own.Result().Err(),
		"must have a length of exactly 2":                rule.Decode[[2]int]([]byte(`[1,2,3]`)).Err(),
		"/0 must have a length of exactly 2":             rule.Decode[[][2]int]([]byte(`[[1]]`)).Err(),
		"must be an array":                               rule.Decode[[2]int]([]byte(`1`)).Err(),
		"must be a string in base64, of exactly 2 bytes": rule.Decode[[2]byte]([]byte(`[1,2]`)).Err(),
		"/id is not valid":                               rule.Decode[twins]([]byte(`{"id":1}`)).Err(),
	} {
		require.EqualError(t, err, want)
		require.ErrorAs(t, err, new(*rule.Violation))
	}
	for _, err := range failureOf[quoted](t, `{"n":5}`) {
		assert.Equal(t, violation("type", "/n must be a string that holds an integer", params{"want": "string", "at": "/n"}), err)
	}
}

func TestProgramsFaultIsNoViolation(t *testing.T) {
	type hidden struct{ N int }
	for i, err := range []error{
		rule.Decode[time.Duration]([]byte(`5`)).Err(),
		rule.Decode[struct{ Wait option.Option[time.Duration] }]([]byte(`{"wait":"5s"}`)).Err(),
		rule.Decode[struct{ n int }]([]byte(`{}`)).Err(),
		rule.Decode[struct{ *hidden }]([]byte(`{"n":1}`)).Err(),
		rule.Decode[irregular]([]byte(`{"a":[1]}`)).Err(),
		rule.Decode[struct {
			A int
			B int `json:"A"`
		}]([]byte(`{}`)).Err(),
	} {
		requireProgramsFault(t, err, i)
	}
}

func TestWholeNumbersAtAnyDepth(t *testing.T) {
	type level int8
	type nested struct {
		List   []level
		ByName map[string]*uint
		Maybe  option.Option[int]
		Member rule.JSON[[1]int16]
		Text   jsonv1.Number
		Float  any
	}
	const text = `{"List":[1.0,-1.2e2],"ByName":{"a":1e3},"Maybe":2.00,"Member":[0.5E1],"Text":2.0,"Float":2.0}`
	want := nested{[]level{1, -120}, map[string]*uint{"a": new(uint(1000))}, option.Some(2), testkit.FromJSON[rule.JSON[[1]int16]](t, "[5]"), "2.0", 2.0}
	assert.Equal(t, result.Ok(want), rule.Decode[nested]([]byte(text)))
	for name, decode := range decoders {
		var got rule.JSON[nested]
		require.NoError(t, decode([]byte(text), &got))
		assert.Equal(t, result.Ok(want), got.Result(), name)
	}
	assert.Equal(t, result.Ok(time.Second), testkit.FromJSON[rule.JSON[time.Duration]](t, "1e9").Result())

	var hooked rule.JSON[nested]
	always7 := json.UnmarshalFunc(func(_ []byte, l *level) error { *l = 7; return nil })
	require.NoError(t, json.Unmarshal([]byte(text), &hooked, json.WithUnmarshalers(always7)))
	want.List = []level{7, 7}
	assert.Equal(t, result.Ok(want), hooked.Result())

	type named struct {
		point `json:"p"`
	}
	assert.Equal(t, result.Ok(named{point{A: 1}}), rule.Decode[named]([]byte(`{"p":{"a":1}}`)))
}

func TestListFromAHookIsLocatedInsideAPlainValue(t *testing.T) {
	bad, ok := traverse.Violations(rule.Decode[map[string][]hooked]([]byte(`{"a/b":["list"]}`)).Err())
	require.True(t, ok)
	assert.Equal(t, traverse.Path{"a/b", 0, "zip"}, bad.Failures[0].Path)
}

func TestDecodeRefusesRepeatedNames(t *testing.T) {
	for text, column := range map[string]int{
		`{"a":1,"a":1}`: 8, `{"a":1,"A":1}`: 8, `{"x":{"y":1,"y":1}}`: 13, `{"b": [{},{"b":[{"a":1,"A":2}]}]}`: 24, `{"b":[[{"y":1,"y":1}]]}`: 15,
	} {
		want := violation("syntax", fmt.Sprint("repeats a name at line 1, column ", column), params{"line": 1, "column": column})
		assert.Equal(t, want, rule.Decode[tree]([]byte(text)).Err(), text)
		assert.Equal(t, want, rule.Decode[point]([]byte(text)).Err(), text)
		assert.Equal(t, want, rule.Decode[option.Option[tree]]([]byte(text)).Err(), text)
	}
	assert.Equal(t, result.Ok(map[string]int{"a": 1, "A": 2}), rule.Decode[map[string]int]([]byte(`{"a":1,"A":2}`)))
	assert.EqualError(t, rule.Decode[string]([]byte("\"\xff\"")).Err(), "is not valid JSON at line 1, column 2")
}

func TestDecodeAllocatesInProportion(t *testing.T) {
	testkit.SkipIfShort(t)
	for name, body := range hostileBodies {
		t.Run(name, func(t *testing.T) {
			testkit.RequireLinear(t, 100_000, func(size int) float64 {
				data := []byte(body(size))
				bytes := testkit.Allocated(func() { require.NoError(t, rule.Decode[hostile](data).Err()) })
				require.Less(t, bytes/float64(len(data)), 1000.0)
				return bytes
			})
		})
	}
}

// A scan allocates nothing, so this counts the text that lies before each level of a bad document.
func TestDecodeScansInProportion(t *testing.T) {
	testkit.RequireLinear(t, 100_000, func(size int) float64 {
		scanned = 0
		body := strings.Repeat(`{"Next":[`, 99) + `{"Pad":"` + strings.Repeat("x", size) + `","Next":{}}` + strings.Repeat("]}", 99)
		require.NoError(t, rule.Decode[counted]([]byte(body)).Err())
		require.LessOrEqual(t, scanned, 2*100*len(body))
		return float64(scanned)
	})
}

var scanned int

type counted struct {
	Next rule.JSON[[]counted]
}

func (c *counted) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	scanned += len(dec.UnreadBuffer())
	type plain counted
	return json.UnmarshalDecode(dec, (*plain)(c))
}

func TestDepthIsLinear(t *testing.T) {
	for _, dialect := range []json.Options{jsonv1.DefaultOptionsV1(), json.DefaultOptionsV2()} {
		testkit.RequireLinear(t, 100, func(depth int) float64 {
			var got rule.JSON[tree]
			scans := testkit.Rescans[rule.JSON[tree]](t, strings.Repeat(`{"b":[`, depth)+`{"a":"x"}`+strings.Repeat("]}", depth), &got, dialect)
			require.Len(t, traverse.Failures(parseTree(got).Err())[0].Path, 2*depth+1)
			return scans
		})
	}
}

func TestScalarMembersCostNoAllocation(t *testing.T) {
	data := []byte("[" + strings.Repeat("1,null,", 500) + "2]")
	members := make([]rule.JSON[int], 1001)
	for _, dialect := range []json.Options{jsonv1.DefaultOptionsV1(), json.DefaultOptionsV2()} {
		// The race detector empties pools at random, so the decoder's own count varies.
		assert.Less(t, testing.AllocsPerRun(5, func() { require.NoError(t, json.Unmarshal(data, &members, dialect)) }), 100.0)
	}
}

// The manual gives these figures.
func TestWhatAMegabyteOfFailuresHolds(t *testing.T) {
	testkit.SkipIfShort(t)
	megabytes := func(element string, target any) float64 {
		data, before := []byte("["+repeated(element, 1e6)+"]"), testkit.LiveHeap()
		require.NoError(t, jsonv1.Unmarshal(data, target))
		defer runtime.KeepAlive([]any{data, target})
		return (testkit.LiveHeap() - before) / 1e6
	}
	type item struct{ N rule.JSON[int] }
	assert.Less(t, megabytes("1.5", new(rule.JSON[[]rule.JSON[int]])), 25.0)
	assert.Less(t, megabytes(`{"N":1.5}`, new(rule.JSON[[]item])), 5.0)
	assert.Less(t, megabytes(`{"N":1.5}`, new([]item)), 50.0)
}

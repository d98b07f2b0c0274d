//go:build goexperiment.jsonv2

package rule_test

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/testkit"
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

//go:build goexperiment.jsonv2 || go1.28

package option_test

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// dialects are JSON v1 and v2, and options that change how a plain value is treated.
var dialects = map[string]json.Options{
	"v1":        jsonv1.DefaultOptionsV1(),
	"v2":        json.Deterministic(true),
	"stringify": json.JoinOptions(json.Deterministic(true), json.StringifyNumbers(true), jsontext.Multiline(true)),
	"custom": json.JoinOptions(
		json.Deterministic(true),
		json.WithMarshalers(json.MarshalFunc(func(n int) ([]byte, error) { return fmt.Appendf(nil, "[%d]", n), nil })),
		json.WithUnmarshalers(json.UnmarshalFunc(func(b []byte, s *string) error { *s = string(b); return nil })),
	),
}

type (
	plainField[F any] struct {
		V F `json:"v"`
	}
	quotedField[F any] struct {
		V F `json:"v,string"` //nolint:staticcheck // the tag is tried on every type
	}
)

var oddValues = rapid.SampledFrom([]string{
	"null", `"null"`, "true", `"true"`, "0", "-0", "-7", `"7"`, "1.5", "1e2", "1e999", "300", "9223372036854775808",
	`""`, `"\"x\""`, `"\ud800"`, "\"\xff\"", "[]", "[1,null]", "{}", `{"A":1,"a":2}`, `{"A":1,"A":2}`, "tru", "01", `"x`,
})

// alike checks that the struct O, with an Option, behaves as P, with a pointer.
func alike[O, P any](t *rapid.T, o O, p P, same func(O, P)) {
	odd := `{"v":` + oddValues.Draw(t, "odd") + "}"
	for name, dialect := range dialects {
		want, wantErr := json.Marshal(p, dialect)
		got, err := json.Marshal(o, dialect)
		require.Equal(t, wantErr == nil, err == nil, "%s: %v, %v", name, wantErr, err)
		if err == nil {
			require.Equal(t, string(want), string(got), name)
		}

		for _, text := range []string{string(want), odd} {
			var o O
			var p P
			wantErr, err := json.Unmarshal([]byte(text), &p, dialect), json.Unmarshal([]byte(text), &o, dialect)
			require.Equal(t, fmt.Sprintf("%T", wantErr), fmt.Sprintf("%T", err), "%s, %s: %v, %v", name, text, wantErr, err)
			if err == nil {
				same(o, p)
			}
		}
	}
}

func likeAPointer[T any](values *rapid.Generator[T]) func(*testing.T) {
	return func(t *testing.T) {
		testkit.Property(t, func(t *rapid.T) {
			p := rapid.Ptr(values, true).Draw(t, "p")
			alike(t, plainField[option.Option[T]]{option.FromPtr(p)}, plainField[*T]{p},
				func(o plainField[option.Option[T]], p plainField[*T]) { require.Equal(t, p.V, o.V.Ptr()) })
			alike(t, quotedField[option.Option[T]]{option.FromPtr(p)}, quotedField[*T]{p},
				func(o quotedField[option.Option[T]], p quotedField[*T]) { require.Equal(t, p.V, o.V.Ptr()) })
		})
	}
}

func TestJSONLikeAPointer(t *testing.T) {
	type point struct {
		A int
		B []string
	}
	t.Run("bool", likeAPointer(rapid.Bool()))
	t.Run("int", likeAPointer(rapid.Int()))
	t.Run("int64", likeAPointer(rapid.Int64()))
	t.Run("uint8", likeAPointer(rapid.Uint8()))
	t.Run("float32", likeAPointer(rapid.Float32()))
	t.Run("float64", likeAPointer(rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{math.NaN(), math.Inf(1), math.Copysign(0, -1)}))))
	t.Run("string", likeAPointer(rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"<\u2028>", "\xff"}))))
	t.Run("bytes", likeAPointer(rapid.SliceOf(rapid.Byte())))
	t.Run("slice", likeAPointer(rapid.SliceOf(rapid.Int())))
	t.Run("map", likeAPointer(rapid.MapOf(rapid.String(), rapid.Int())))
	t.Run("pointer", likeAPointer(rapid.Ptr(rapid.Int(), true)))
	t.Run("any", likeAPointer(rapid.OneOf(rapid.Int().AsAny(), rapid.String().AsAny())))
	t.Run("struct", likeAPointer(rapid.Make[point]()))
	t.Run("marshaler", likeAPointer(rapid.Make[shout]()))
	t.Run("duration", likeAPointer(rapid.Make[time.Duration]()))
	t.Run("time", likeAPointer(rapid.Map(rapid.Int32(), func(s int32) time.Time { return time.Unix(int64(s), 0).UTC() })))
}

func TestJSONTestSuiteInV2(t *testing.T) {
	for _, data := range acceptedJSON(t) {
		var want *any
		var got option.Option[any]
		wantErr, err := json.Unmarshal(data, &want), json.Unmarshal(data, &got)
		if assert.Equal(t, wantErr == nil, err == nil, "%s", data) && err == nil {
			assert.Equal(t, want, got.Ptr(), "%s", data)
		}
	}
}

func TestDecoderSettingsReachTheValue(t *testing.T) {
	type holder struct{ N any }
	for _, o := range []option.Option[holder]{{}, option.Some(holder{})} {
		dec := jsonv1.NewDecoder(iotest.OneByteReader(strings.NewReader(`{"N":1.50} {"Typo":1}`)))
		dec.UseNumber()
		dec.DisallowUnknownFields()
		require.NoError(t, dec.Decode(&o))
		assert.Equal(t, option.Some(holder{jsonv1.Number("1.50")}), o)
		require.EqualError(t, dec.Decode(&o), `json: unknown field "Typo"`)
	}
	assert.Equal(t, `{"v":"7"}`, testkit.JSON(t, quotedField[option.Option[int]]{some}))
}

func TestJSONErrorSaysWhere(t *testing.T) {
	text := []byte(`{"v": {"Host":"h","Port":"x"}}`)
	for _, o := range []option.Option[settings]{{}, defaults()} {
		var want, got *json.SemanticError
		require.ErrorAs(t, json.Unmarshal(text, new(plainField[*settings])), &want)
		require.ErrorAs(t, json.Unmarshal(text, &plainField[option.Option[settings]]{o}), &got)
		assert.Equal(t, want, got)

		var wantV1, gotV1 *jsonv1.UnmarshalTypeError
		require.ErrorAs(t, jsonv1.Unmarshal(text, new(plainField[*settings])), &wantV1)
		require.ErrorAs(t, jsonv1.Unmarshal(text, &plainField[option.Option[settings]]{o}), &gotV1)
		assert.Equal(t, wantV1.Field, gotV1.Field)
		assert.Equal(t, wantV1.Offset, gotV1.Offset)

		require.ErrorAs(t, json.Unmarshal([]byte(`{"Host":`), &o), new(*jsontext.SyntacticError))
	}
}

func TestJSONSyntaxErrorIsThatOfAPointer(t *testing.T) {
	for _, text := range []string{`{"v":tru}`, `{"v":-}`, `{"v":"x`} {
		want := json.Unmarshal([]byte(text), new(plainField[*int]))
		require.EqualError(t, json.Unmarshal([]byte(text), new(plainField[option.Option[int]])), want.Error())
	}
}

// requireNoAllocationEach leaves room for what json allocates for a document.
func requireNoAllocationEach[T any](t *testing.T, v T) {
	t.Helper()
	options := slices.Repeat([]option.Option[T]{option.Some(v), {}}, 500)
	data := lo.Must(json.Marshal(options))
	require.Less(t, testing.AllocsPerRun(5, func() { lo.Must(json.Marshal(options)) }), 100.0)
	require.Less(t, testing.AllocsPerRun(5, func() { lo.Must0(json.Unmarshal(data, &options)) }), 100.0)
}

func TestJSONScalarsDoNotAllocate(t *testing.T) {
	requireNoAllocationEach(t, "")
	requireNoAllocationEach(t, true)
	requireNoAllocationEach(t, false)
	requireNoAllocationEach(t, 1000)
	requireNoAllocationEach(t, int64(1000))
	requireNoAllocationEach(t, 1.5)
}

func TestJSONMapKeysInV2(t *testing.T) {
	keys := map[option.Option[bool]]int{{}: 0, option.Some(true): 1}
	text, err := json.Marshal(keys, json.Deterministic(true))
	require.NoError(t, err)
	assert.Equal(t, `{"":0,"true":1}`, string(text))

	var got map[option.Option[bool]]int
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Equal(t, keys, got)
	assert.Equal(t, keys, testkit.FromJSON[map[option.Option[bool]]int](t, string(text)), "through encoding/json")

	require.Error(t, json.Unmarshal([]byte(`{"maybe":1}`), &got))
	require.Error(t, json.Unmarshal([]byte(`{"tr`), &got))
	_, err = json.Marshal(map[option.Option[[1]int]]int{{}: 0})
	require.ErrorContains(t, err, "no text form")
}

package option_test

import (
	"encoding/json"
	"math/big"
	"os"
	"path/filepath"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// shout has a marshaler with a pointer receiver.
type shout struct{ Text string }

func (s *shout) MarshalJSON() ([]byte, error) { return json.Marshal(s.Text + "!") }

type settings struct {
	Host string
	Port int
	Tags map[string]int
	Max  *big.Int
}

func defaults() option.Option[settings] {
	return option.Some(settings{Port: 80, Tags: map[string]int{"a": 1}, Max: big.NewInt(5)})
}

// jsonDecoders are the two ways in: encoding/json's, and another library's.
func jsonDecoders[T any](data []byte) []func(*option.Option[T]) error {
	return []func(*option.Option[T]) error{
		func(o *option.Option[T]) error { return json.Unmarshal(data, o) },
		func(o *option.Option[T]) error { return o.UnmarshalJSON(data) },
	}
}

func TestOmitzeroDropsOnlyNone(t *testing.T) {
	type flags struct {
		On option.Option[bool] `json:"on,omitzero"`
	}
	assert.Equal(t, `{"on":false}`, testkit.JSON(t, flags{option.Some(false)}))
	assert.Equal(t, `{}`, testkit.JSON(t, flags{}))
}

func TestPatchField(t *testing.T) {
	type patch struct {
		N option.Option[option.Option[int]] `json:"n,omitzero"`
	}
	for text, want := range map[string]patch{
		`{}`:         {},
		`{"n":null}`: {option.Some(none)},
		`{"n":0}`:    {option.Some(option.Some(0))},
	} {
		assert.Equal(t, want, testkit.FromJSON[patch](t, text))
		assert.Equal(t, text, testkit.JSON(t, want))
	}

	var direct patch
	require.NoError(t, direct.N.UnmarshalJSON([]byte(" null ")))
	assert.Equal(t, option.Some(none), direct.N)

	type embeds struct{ option.Option[int] }
	assert.True(t, testkit.FromJSON[option.Option[embeds]](t, "null").IsNone())
	assert.True(t, testkit.FromJSON[option.Option[*option.Option[int]]](t, "null").IsNone())
}

func TestPointerReceiverMarshalerIsCalled(t *testing.T) {
	o := option.Some(shout{"<hey>"})
	assert.Equal(t, `["\u003chey\u003e!"]`, testkit.JSON(t, []any{o}))
	assert.JSONEq(t, `"<hey>!"`, string(lo.Must(o.MarshalJSON())))
}

func TestMarshalJSON(t *testing.T) {
	assert.Equal(t, "null", string(lo.Must(none.MarshalJSON())))
	assert.Equal(t, `"<"`, string(lo.Must(option.Some("<").MarshalJSON())), "escaping is the caller's choice")
	_, err := option.Some(make(chan int)).MarshalJSON()
	require.Error(t, err)
}

func TestJSONMergesAsAPointerDoes(t *testing.T) {
	for _, decode := range jsonDecoders[settings]([]byte(` {"Host":"h","Tags":{"b":2}}`)) {
		got := defaults()
		require.NoError(t, decode(&got))
		assert.Equal(t, option.Some(settings{"h", 80, map[string]int{"a": 1, "b": 2}, big.NewInt(5)}), got)
	}
	for _, decode := range jsonDecoders[settings]([]byte("null")) {
		got := defaults()
		require.NoError(t, decode(&got))
		assert.Zero(t, got)
	}
}

func TestJSONArrayLeavesTheOldSliceAlone(t *testing.T) {
	for _, decode := range jsonDecoders[[]int]([]byte("[9]")) {
		old := []int{1, 2}
		got := option.Some(old)
		require.NoError(t, decode(&got))
		assert.Equal(t, option.Some([]int{9}), got)
		assert.Equal(t, []int{1, 2}, old)
	}
}

func TestFailedJSONDecodeChangesNothing(t *testing.T) {
	for _, decode := range jsonDecoders[settings]([]byte(`{"Tags":{"b":2},"Max":6,"Port":"x"}`)) {
		for _, fresh := range []func() option.Option[settings]{defaults, option.None[settings]} {
			_, err := testkit.Decoder(t, fresh, decode)
			require.Error(t, err)
		}
	}
	for _, decode := range jsonDecoders[[]int]([]byte(`[9,"x"]`)) {
		_, err := testkit.Decoder(t, func() option.Option[[]int] { return option.Some([]int{1, 2}) }, decode)
		require.Error(t, err)
	}
}

func TestJSONMapKeys(t *testing.T) {
	assert.Equal(t, `{"":0,"true":1}`, testkit.JSON(t, map[option.Option[bool]]int{{}: 0, option.Some(true): 1}))

	// Other kinds of key are read only through UnmarshalJSONFrom, and tested with it.
	names := map[option.Option[string]]int{option.Some("a"): 1}
	assert.Equal(t, names, testkit.FromJSON[map[option.Option[string]]int](t, `{"a":1}`))
}

// acceptedJSON returns the documents of Nicolas Seriot's JSONTestSuite that a parser must accept.
func acceptedJSON(t *testing.T) [][]byte {
	names := lo.Must(filepath.Glob(filepath.Join(testkit.PublicData(t, "json-accept"), "*.json")))
	require.Len(t, names, 95)
	return lo.Map(names, func(name string, _ int) []byte { return lo.Must(os.ReadFile(name)) })
}

func TestJSONTestSuite(t *testing.T) {
	for _, data := range acceptedJSON(t) {
		var want *any
		require.NoError(t, json.Unmarshal(data, &want))
		for _, decode := range jsonDecoders[any](data) {
			var got option.Option[any]
			require.NoError(t, decode(&got), "%s", data)
			assert.Equal(t, want, got.Ptr(), "%s", data)
			assert.Equal(t, testkit.JSON(t, want), testkit.JSON(t, got))
		}
	}
}

func TestLegislatorsRoundTrip(t *testing.T) {
	type text = option.Option[string]
	type legislator struct {
		ID struct {
			Bioguide text               `json:"bioguide,omitzero"`
			Govtrack option.Option[int] `json:"govtrack,omitzero"`
			Thomas   text               `json:"thomas,omitzero"`
		} `json:"id"`
		Offices option.Option[[]struct {
			ID        text                   `json:"id,omitzero"`
			Address   text                   `json:"address,omitzero"`
			Suite     option.Option[any]     `json:"suite,omitzero"`
			Building  text                   `json:"building,omitzero"`
			City      text                   `json:"city,omitzero"`
			State     text                   `json:"state,omitzero"`
			Zip       text                   `json:"zip,omitzero"`
			Latitude  option.Option[float64] `json:"latitude,omitzero"`
			Longitude option.Option[float64] `json:"longitude,omitzero"`
			Fax       text                   `json:"fax,omitzero"`
			Hours     text                   `json:"hours,omitzero"`
			Phone     text                   `json:"phone,omitzero"`
		}] `json:"offices,omitzero"`
	}
	original := string(lo.Must(os.ReadFile(testkit.PublicData(t, "legislators-district-offices.json"))))
	legislators := testkit.FromJSON[[]legislator](t, original)
	assert.Len(t, legislators, 536)
	assert.Equal(t, 1312, lo.SumBy(legislators, func(l legislator) int { return len(l.Offices.OrZero()) }))
	assert.JSONEq(t, original, testkit.JSON(t, legislators))
}

// fuzzJSON holds both decoders to the outcome of a pointer.
func fuzzJSON[T any](t *testing.T, data []byte, fresh func() option.Option[T]) {
	want := fresh().Ptr()
	wantErr := json.Unmarshal(data, &want)
	for _, decode := range jsonDecoders[T](data) {
		got, err := testkit.Decoder(t, fresh, decode)
		require.Equal(t, wantErr == nil, err == nil, "pointer: %v, Option: %v", wantErr, err)
		if err == nil {
			require.Equal(t, testkit.JSON(t, want), testkit.JSON(t, got))
		}
	}
}

func FuzzJSON(f *testing.F) {
	testkit.Seed(f, "null", "7", "-0", "1e3", "1.5", "true", `"a\u00e9"`, "[1,null]", "", "{", "9223372036854775808",
		`{"Host":"h","Tags":{"b":2},"Max":6}`, `{"Tags":{"b":2},"Port":"x"}`)
	f.Fuzz(func(t *testing.T, data []byte) {
		fuzzJSON(t, data, defaults)
		fuzzJSON(t, data, option.None[any])
		fuzzJSON(t, data, func() option.Option[int] { return some })
		fuzzJSON(t, data, option.None[int64])
		fuzzJSON(t, data, option.None[float64])
		fuzzJSON(t, data, option.None[string])
		fuzzJSON(t, data, option.None[bool])
	})
}

package interop_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"testing"
	"time"

	"github.com/fxamacker/cbor/v2"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

func TestBSONAndCBORRefuseWhatTheyWouldLose(t *testing.T) {
	for _, marshal := range []func(any) ([]byte, error){bson.Marshal, cbor.Marshal} {
		for _, v := range []any{option.Some(5), option.None[int](), new(option.Some(5)), result.Ok(5), either.Right[string](5)} {
			_, err := marshal(field[[]any]{[]any{v}})
			require.ErrorContains(t, err, "empty document")
			require.ErrorContains(t, err, "docs/frameworks.md")
		}
	}
}

func bsonWith(registry *bson.Registry) codec {
	return codec{
		func(v any) ([]byte, error) {
			var out bytes.Buffer
			enc := bson.NewEncoder(bson.NewDocumentWriter(&out))
			enc.SetRegistry(registry)
			err := enc.Encode(v)
			return out.Bytes(), err
		},
		func(data []byte, v any) error {
			dec := bson.NewDecoder(bson.NewDocumentReader(bytes.NewReader(data)))
			dec.SetRegistry(registry)
			return dec.Decode(v)
		},
	}
}

func requireRecipesLikeAPointer[T any](t *testing.T, v T) {
	bsonWith(bsonRegistry(reflect.TypeFor[field[option.Option[T]]]())).requireLikeAPointer(t, v)

	cbors := codec{cborEncoding.Marshal, cborDecoding.Unmarshal}
	for _, p := range []*T{nil, &v} {
		data := cbors.write(t, field[*T]{p})
		require.Equal(t, data, cbors.write(t, field[CBOROption[T]]{CBOROption[T]{option.FromPtr(p)}}))
		require.Equal(t, cbors.read[field[*T]](t, data).V, cbors.read[field[CBOROption[T]]](t, data).V.Ptr())
	}
}

func TestBSONAndCBORRecipes(t *testing.T) {
	requireRecipesLikeAPointer(t, 0)
	requireRecipesLikeAPointer(t, "")
	requireRecipesLikeAPointer(t, leapDay)
	requireRecipesLikeAPointer(t, time.Minute)
	requireRecipesLikeAPointer(t, []int{1})
	requireRecipesLikeAPointer(t, server{"h", map[string]int{"a": 1}, 80})

	type nested struct {
		Inner option.Option[field[option.Option[int]]]
		Left  option.Option[int] `bson:",omitempty"`
	}
	c := bsonWith(bsonRegistry(reflect.TypeFor[field[nested]]()))
	v := nested{Inner: option.Some(field[option.Option[int]]{option.Some(0)})}
	c.requireRoundTrip(t, v)
	assert.JSONEq(t, `{"inner":{"v":{"$numberInt":"0"}}}`, bson.Raw(c.write(t, v)).String())
	require.Error(t, c.unmarshal(lo.Must(bson.Marshal(bson.M{"left": "x"})), new(nested)))
	require.Error(t, cbor.Unmarshal(lo.Must(cbor.Marshal("x")), new(CBOROption[int])))
}

func TestWithoutARecipeADocumentIsReadAsNone(t *testing.T) {
	for _, c := range []codec{{bson.Marshal, bson.Unmarshal}, {cbor.Marshal, cbor.Unmarshal}} {
		assert.True(t, c.read[field[option.Option[server]]](t, c.write(t, field[server]{server{Host: "h"}})).V.IsNone())
	}
}

func TestBSONAsksTheHookBeforeAnInterfaceEncoder(t *testing.T) {
	encoder := bson.ValueEncoderFunc(func(_ bson.EncodeContext, w bson.ValueWriter, _ reflect.Value) error { return w.WriteNull() })
	registry := bson.NewRegistry()
	registry.RegisterInterfaceEncoder(reflect.TypeFor[interface{ IsSome() bool }](), encoder)
	_, err := bsonWith(registry).marshal(field[option.Option[int]]{})
	require.ErrorContains(t, err, "empty document")

	registry.RegisterTypeEncoder(reflect.TypeFor[option.Option[string]](), encoder)
	assert.JSONEq(t, `{"v":null}`, bson.Raw(bsonWith(registry).write(t, field[option.Option[string]]{})).String())
}

type textCBOR struct{ option.Option[int] }

func (o textCBOR) MarshalCBOR() ([]byte, error) {
	return result.Of(o.MarshalText()).Try(func(text []byte) ([]byte, error) { return cbor.Marshal(string(text)) }).Get()
}

func TestCBORAsksTheHookBeforeTheTextForm(t *testing.T) {
	mode := lo.Must(cbor.EncOptions{TextMarshaler: cbor.TextMarshalerTextString}.EncMode())
	_, err := mode.Marshal(option.Some(5))
	require.ErrorContains(t, err, "empty document")
	assert.Equal(t, lo.Must(cbor.Marshal("5")), lo.Must(mode.Marshal(textCBOR{option.Some(5)})))
}

func TestCBORTextStillOpens(t *testing.T) {
	mode := lo.Must(cbor.DecOptions{TextUnmarshaler: cbor.TextUnmarshalerTextString}.DecMode())
	var got option.Option[int]
	require.NoError(t, mode.Unmarshal(lo.Must(cbor.Marshal("5")), &got))
	assert.Equal(t, option.Some(5), got)
}

func TestCheckOfAnEncoder(t *testing.T) {
	assert.True(t, keepsOptions(json.Marshal, json.Unmarshal))
	assert.False(t, keepsOptions(cbor.Marshal, cbor.Unmarshal))
	assert.False(t, keepsOptions(func(any) ([]byte, error) { return []byte("{}"), nil }, json.Unmarshal))
}

func TestCBORRecipeKeepsAFractionOfASecond(t *testing.T) {
	c, at := codec{cborEncoding.Marshal, cborDecoding.Unmarshal}, leapDay.Add(time.Nanosecond)
	assert.WithinDuration(t, at, c.read[CBOROption[time.Time]](t, c.write(t, CBOROption[time.Time]{option.Some(at)})).MustGet(), 0)

	inSeconds := string(lo.Must(cbor.Marshal(&leapDay))) // as the default mode has stored it
	assert.WithinDuration(t, leapDay, c.read[CBOROption[time.Time]](t, inSeconds).MustGet(), 0)
}

func TestBSONRecipeWritesAPointerToAnOption(t *testing.T) {
	c := bsonWith(bsonRegistry(reflect.TypeFor[field[*option.Option[int]]]()))
	c.requireRoundTrip(t, field[*option.Option[int]]{new(option.Some(5))})
	c.requireRoundTrip(t, field[*option.Option[int]]{})
	assert.Equal(t, c.write(t, field[*int]{}), c.write(t, field[*option.Option[int]]{new(option.None[int]())}))
}

func TestBSONRecipeRefusesAnInlineResultOrEither(t *testing.T) {
	type inline[V any] struct {
		V V `bson:",inline"`
	}
	for _, root := range []any{inline[result.Result[server]]{}, inline[*result.Result[server]]{}, field[inline[either.Either[string, server]]]{}} {
		assert.Contains(t, testkit.Recovered(func() { bsonRegistry(reflect.TypeOf(root)) }), "inline", "%T", root)
	}
}

package interop_test

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	invopop "github.com/invopop/jsonschema"
	"github.com/stretchr/testify/assert"
	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/bridge"
)

// These tests pin where a framework treats an Option worse than a pointer, and what the
// manual says to do about it.

type resolving struct {
	N int `json:"n"`
}

func (resolving) Resolve(huma.Context) []error { return []error{errors.New("never right")} }

type defaulted struct {
	N int `json:"n" default:"7" required:"false"`
}

type holding[V any] struct {
	V V `json:"v"`
}

// unguardedHuma has the aliases of describeOptions, without its check.
func unguardedHuma[Body any]() http.Handler {
	mux, config := http.NewServeMux(), huma.DefaultConfig("test", "1")
	config.CreateHooks = nil
	for optionType, pointerType := range bridge.Types(reflect.TypeFor[Body]()) {
		config.Components.Schemas.RegisterTypeAlias(optionType, pointerType)
	}
	huma.Post(humago.New(mux, config), "/", func(_ context.Context, in *struct{ Body Body }) (*struct{ Body Body }, error) { return in, nil })
	return mux
}

func TestHumaDoesNotLookInsideAnOption(t *testing.T) {
	assert.Equal(t, "Unprocessable Entity", send(humaServer[holding[*resolving], int](), "POST", "/", `{"v":{"n":1}}`))
	assert.Equal(t, `{"v":{"n":1}}`, send(unguardedHuma[holding[option.Option[resolving]]](), "POST", "/", `{"v":{"n":1}}`))
	assert.Equal(t, `{"v":{"n":7}}`, send(humaServer[holding[*defaulted], int](), "POST", "/", `{"v":{}}`))
	assert.Equal(t, `{"v":{"n":0}}`, send(unguardedHuma[holding[option.Option[defaulted]]](), "POST", "/", `{"v":{}}`))

	for _, register := range []func() http.Handler{
		humaServer[holding[option.Option[resolving]], int], humaServer[holding[option.Option[[]holding[*defaulted]]], int],
	} {
		assert.Contains(t, testkit.Recovered(func() { register() }), "use a pointer")
	}
}

func TestHumaPanicsOnAnOptionWithADefault(t *testing.T) {
	type body[V any] struct {
		V V `json:"v" default:"7" required:"false"`
	}
	assert.Equal(t, `{"v":7}`, send(humaServer[body[*int], int](), "POST", "/", `{}`))
	assert.ErrorContains(t, testkit.Recovered(func() { humaServer[body[option.Option[int]], int]() }).(error), "unable to convert")
}

func TestBSONRecipeRefusesAnInlineOption(t *testing.T) {
	type inline[V any] struct {
		V V `bson:",inline"`
	}
	lost := codec{bson.Marshal, bson.Unmarshal}.write(t, inline[option.Option[server]]{option.Some(server{Host: "h"})})
	assert.Equal(t, "{}", bson.Raw(lost).String())
	assert.Contains(t, testkit.Recovered(func() { bsonRegistry(reflect.TypeFor[field[[]inline[option.Option[server]]]]()) }), "use a pointer")

	bsonWith(bsonRegistry(reflect.TypeFor[inline[*field[option.Option[int]]]]())).
		requireRoundTrip(t, inline[*field[option.Option[int]]]{&field[option.Option[int]]{option.Some(1)}})
}

func TestBSONRecipeRefusesEachTagThatWouldLoseAnOption(t *testing.T) {
	some := option.Some(server{Host: "kept"})
	for tag, isLost := range map[reflect.StructTag]bool{
		`bson:"inline"`: true, `bson:"v,omitempty,inline"`: true, `json:",inline"`: true, `json:"inline"`: true, `,inline`: true,
		`bson:"v" json:",inline"`: false, `bson:"" json:"inline"`: false, `bson:"inlined"`: false, `yaml:",inline"`: false, ``: false,
	} {
		for _, v := range []reflect.Value{reflect.ValueOf(some), reflect.ValueOf(&some)} {
			holder := reflect.New(reflect.StructOf([]reflect.StructField{{Name: "V", Type: v.Type(), Tag: tag}})).Elem()
			holder.Field(0).Set(v)
			assert.Equal(t, isLost, testkit.Recovered(func() { bsonRegistry(holder.Type()) }) != nil, "%s %s", v.Type(), tag)

			var out bytes.Buffer
			enc := bson.NewEncoder(bson.NewDocumentWriter(&out))
			enc.SetRegistry(bsonRegistry(reflect.TypeOf(some)))
			enc.UseJSONStructTags()
			err := enc.Encode(holder.Interface())
			assert.Equal(t, isLost, err == nil && !strings.Contains(out.String(), "kept"), "lost in silence: %s %s", v.Type(), tag)
		}
	}
}

func TestGinDoesNotFillTheFieldsOfAnOption(t *testing.T) {
	type page struct {
		Size int `form:"size"`
	}
	assert.Equal(t, `{"v":{"Size":5}}`, send(routers[holding[*page]]()["gin"], "GET", "/?size=5", ""))
	assert.Equal(t, `{"v":null}`, send(routers[holding[option.Option[page]]]()["gin"], "GET", "/?size=5", ""))
}

// skippedColor is Color with its Option embedded.
type skippedColor struct{ option.Option[string] } //nolint:resultcheck // the mistake is under test

func (*skippedColor) UnmarshalText([]byte) error { return errors.New("never right") }

func (skippedColor) JSONSchema() *invopop.Schema { return &invopop.Schema{Title: "own"} }
func (Color) JSONSchema() *invopop.Schema        { return &invopop.Schema{Title: "own"} }

func TestPromotedMethodsAndHowToHideThem(t *testing.T) {
	for _, router := range []string{"gin", "echo"} {
		assert.Contains(t, send(routers[request[skippedColor]]()[router], "GET", "/?v=nonsense", ""), `"Query":"nonsense"`, router)
		assert.Equal(t, "Bad Request", send(routers[request[Color]]()[router], "GET", "/?v=nonsense", ""), router)
		assert.Contains(t, send(routers[request[Color]]()[router], "GET", "/?v=red", ""), `"Query":"red"`, router)
	}
	assert.NotContains(t, testkit.JSON(t, invopop.Reflect(holding[skippedColor]{})), `"own"`)
	assert.Contains(t, testkit.JSON(t, invopop.Reflect(holding[Color]{})), `"own"`)
}

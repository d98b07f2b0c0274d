package interop_test

import (
	"context"
	"net/http"
	"reflect"
	"testing"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/google/jsonschema-go/jsonschema"
	invopop "github.com/invopop/jsonschema"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

type (
	optionBody struct {
		V     option.Option[int]      `json:"v" maximum:"10" jsonschema_extras:"x=1"`
		Tags  option.Option[[]string] `json:"tags" required:"false"`
		Inner option.Option[struct {
			On option.Option[bool] `json:"on"`
		}] `json:"inner,omitzero"`
	}
	pointerBody struct {
		V     *int      `json:"v" maximum:"10" jsonschema_extras:"x=1"`
		Tags  *[]string `json:"tags" required:"false"`
		Inner *struct {
			On *bool `json:"on"`
		} `json:"inner,omitzero"`
	}
)

func TestInvopopDescribesAnOptionAsAPointer(t *testing.T) {
	r := invopop.Reflector{Anonymous: true, ExpandedStruct: true}
	want := testkit.JSON(t, r.Reflect(pointerBody{}))
	assert.Contains(t, want, `"integer"`)
	assert.Equal(t, want, testkit.JSON(t, r.Reflect(optionBody{})))
}

func TestGooglesSchemaRecipe(t *testing.T) {
	schema := lo.Must(schemaFor(reflect.TypeFor[optionBody]()))
	assert.Equal(t, testkit.JSON(t, lo.Must(jsonschema.For[pointerBody](nil))), testkit.JSON(t, schema))
	require.NoError(t, lo.Must(schema.Resolve(nil)).Validate(map[string]any{"v": 5, "tags": nil}))

	_, err := schemaFor(reflect.TypeFor[option.Option[chan int]]())
	require.Error(t, err)
}

func humaServer[Body, Query any]() http.Handler {
	mux := http.NewServeMux()
	config := huma.DefaultConfig("test", "1")
	config.CreateHooks = nil // no $schema link in an answer
	api := humago.New(mux, config)
	describeOptions(api, reflect.TypeFor[Body]())

	type message struct{ Body Body }
	huma.Post(api, "/", func(_ context.Context, in *message) (*message, error) { return in, nil })
	type query struct {
		Limit Query `query:"limit" maximum:"10"`
	}
	type answer struct{ Body any }
	huma.Get(api, "/", func(_ context.Context, in *query) (*answer, error) { return &answer{in}, nil })
	return mux
}

func TestHumaRecipes(t *testing.T) {
	const refused = "Unprocessable Entity"
	want, got := humaServer[pointerBody, int](), humaServer[optionBody, Param[int]]()
	for body, good := range map[string]bool{
		`{"v":5}`: true, `{"v":null,"tags":["a"],"inner":{"on":false}}`: true,
		`{"v":11}`: false, `{"v":"5"}`: false, `{}`: false, `{"v":1,"inner":{"on":1}}`: false,
	} {
		answer := send(got, "POST", "/", body)
		assert.Equal(t, send(want, "POST", "/", body), answer, body)
		assert.Equal(t, good, answer != refused, body)
	}
	for query, answer := range map[string]string{"": `{"Limit":null}`, "limit=0": `{"Limit":0}`, "limit=11": refused, "limit=x": refused} {
		assert.Equal(t, answer, send(got, "GET", "/?"+query, ""))
	}

	assert.Equal(t, `{"Limit":11}`, send(humaServer[pointerBody, option.Option[int]](), "GET", "/?limit=11", ""), "a bare Option skips maximum")
	assert.Equal(t, refused, send(humaServer[optionBody, option.Option[int]](), "GET", "/?limit=5", ""), "and once described, takes nothing")
}

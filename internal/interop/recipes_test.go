package interop_test

import (
	"context"
	"reflect"

	"github.com/go-viper/mapstructure/v2"
	"github.com/google/jsonschema-go/jsonschema"
	"github.com/jackc/pgx/v5"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/bridge"
	"github.com/otherwise/otherwise/option/pgxoption"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The recipes of docs/frameworks.md that have no file of their own. The other tests here run them.

func afterConnect(_ context.Context, conn *pgx.Conn) error {
	pgxoption.Register(conn.TypeMap()) // after any types of your own
	return nil
}

func schemaFor(root reflect.Type) (schema *jsonschema.Schema, err error) {
	opts := &jsonschema.ForOptions{TypeSchemas: map[reflect.Type]*jsonschema.Schema{}}
	for optionType, pointerType := range bridge.Types(root) {
		if opts.TypeSchemas[optionType], err = jsonschema.ForType(pointerType, opts); err != nil {
			return nil, err
		}
	}
	return jsonschema.ForType(root, opts)
}

func decodeOptions(config *mapstructure.DecoderConfig) {
	hook := func(from, to reflect.Value) (any, error) {
		pointerType, ok := bridge.PointerType(to.Type())
		if !ok || from.Type() == to.Type() {
			return from.Interface(), nil
		}
		p, o := reflect.New(pointerType), reflect.New(to.Type())
		preset, _ := bridge.ToPointer(to.Interface())
		p.Elem().Set(reflect.ValueOf(preset))

		inner := *config // the same tags and hooks, for the value
		inner.Result = p.Interface()
		decoder, err := mapstructure.NewDecoder(&inner)
		if err == nil {
			err = decoder.Decode(from.Interface())
		}
		if err == nil {
			err = bridge.FromPointer(o.Interface(), p.Elem().Interface())
		}
		return o.Elem().Interface(), err
	}
	hooks := []mapstructure.DecodeHookFunc{hook}
	if config.DecodeHook != nil {
		hooks = append(hooks, config.DecodeHook)
	}
	config.DecodeHook = mapstructure.ComposeDecodeHookFunc(hooks...)
}

func keepsOptions(marshal func(any) ([]byte, error), unmarshal func([]byte, any) error) bool {
	type probe struct{ Set, Empty, Unset option.Option[string] }
	sent, back := probe{Set: option.Some("a"), Empty: option.Some("")}, probe{}
	data, err := marshal(sent)
	return err == nil && unmarshal(data, &back) == nil && back == sent
}

type mergeOptions struct{ override bool }

func (m mergeOptions) Transformer(t reflect.Type) func(dst, src reflect.Value) error {
	if _, isOption := bridge.PointerType(t); !isOption {
		return nil
	}
	return func(dst, src reflect.Value) error {
		if dst.CanSet() && !src.IsZero() && (m.override || dst.IsZero()) {
			dst.Set(src)
		}
		return nil
	}
}

type Color struct{ name option.Option[string] }

func (c Color) MarshalText() ([]byte, error) { return c.name.MarshalText() }

func (c *Color) UnmarshalText(text []byte) error {
	c.name = option.Some(string(text))
	return rule.OneOf("red", "green")(string(text))
}

func (c *Color) UnmarshalParam(param string) error { return c.UnmarshalText([]byte(param)) } // for gin

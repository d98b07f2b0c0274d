package interop_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/fxamacker/cbor/v2"
	"github.com/go-viper/mapstructure/v2"
	"github.com/google/jsonschema-go/jsonschema"
	"github.com/jackc/pgx/v5"
	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/bridge"
	"github.com/otherwise/otherwise/option/pgxoption"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The recipes of docs/frameworks.md. The other tests here run them.

func afterConnect(_ context.Context, conn *pgx.Conn) error {
	pgxoption.Register(conn.TypeMap()) // after any types of your own
	return nil
}

// typesIn returns root, and the types inside it at any depth.
func typesIn(root reflect.Type) (types []reflect.Type) {
	for queue := []reflect.Type{root}; len(queue) > 0; queue = queue[1:] {
		t := queue[0]
		if slices.Contains(types, t) {
			continue
		}
		switch types = append(types, t); t.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
			queue = append(queue, t.Elem())
		case reflect.Struct:
			for field := range t.Fields() {
				queue = append(queue, field.Type)
			}
		}
	}
	return types
}

// hasField reports whether any struct in root has a field that matches.
func hasField(root reflect.Type, matches func(reflect.StructField) bool) bool {
	return slices.ContainsFunc(typesIn(root), func(t reflect.Type) bool {
		return t.Kind() == reflect.Struct && slices.ContainsFunc(slices.Collect(t.Fields()), matches)
	})
}

func bsonRegistry(root reflect.Type) *bson.Registry {
	if hasField(root, func(f reflect.StructField) bool {
		_, isOption := bridge.PointerType(f.Type)
		return isOption && strings.Contains(f.Tag.Get("bson"), ",inline")
	}) {
		panic(fmt.Sprint("bson would lose an inline Option in ", root, ": use a pointer"))
	}
	registry := bson.NewRegistry()
	for optionType, pointerType := range bridge.Types(root) {
		registry.RegisterTypeEncoder(optionType, bson.ValueEncoderFunc(func(c bson.EncodeContext, w bson.ValueWriter, v reflect.Value) error {
			p, _ := bridge.ToPointer(v.Interface())
			encoder, err := c.LookupEncoder(pointerType)
			if err != nil {
				return err
			}
			return encoder.EncodeValue(c, w, reflect.ValueOf(p))
		}))
		registry.RegisterTypeDecoder(optionType, bson.ValueDecoderFunc(func(c bson.DecodeContext, r bson.ValueReader, v reflect.Value) error {
			p := reflect.New(pointerType).Elem()
			decoder, err := c.LookupDecoder(pointerType)
			if err == nil {
				err = decoder.DecodeValue(c, r, p)
			}
			if err != nil {
				return err
			}
			return bridge.FromPointer(v.Addr().Interface(), p.Interface())
		}))
	}
	return registry
}

type CBOROption[T any] struct{ option.Option[T] }

func (o CBOROption[T]) MarshalCBOR() ([]byte, error) { return cbor.Marshal(o.Ptr()) }

func (o *CBOROption[T]) UnmarshalCBOR(data []byte) error {
	var p *T
	if err := cbor.Unmarshal(data, &p); err != nil {
		return err
	}
	o.Option = option.FromPtr(p)
	return nil
}

func describeOptions(api huma.API, body reflect.Type) {
	resolves := func(t reflect.Type) bool {
		_, ok := reflect.PointerTo(t).MethodByName("Resolve")
		return ok
	}
	hasDefault := func(f reflect.StructField) bool { return f.Tag.Get("default") != "" }
	for optionType, pointerType := range bridge.Types(body) {
		if slices.ContainsFunc(typesIn(pointerType), resolves) || hasField(pointerType, hasDefault) {
			panic(fmt.Sprint("huma would skip a Resolve or a default inside ", optionType, ": use a pointer"))
		}
		api.OpenAPI().Components.Schemas.RegisterTypeAlias(optionType, pointerType)
	}
}

type Param[T any] struct {
	option.Option[T]
	parsed T
}

func (p *Param[T]) Receiver() reflect.Value      { return reflect.ValueOf(&p.parsed).Elem() }
func (p *Param[T]) OnParamSet(isSet bool, _ any) { p.Option = option.Of(p.parsed, isSet) }

func (Param[T]) Schema(r huma.Registry) *huma.Schema {
	return huma.SchemaFromType(r, reflect.TypeFor[T]())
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

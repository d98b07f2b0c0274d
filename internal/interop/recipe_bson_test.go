package interop_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/bridge"
	"github.com/otherwise/otherwise/result"
)

// bsonRegistry returns a registry that writes and reads each Option in the type root as a pointer.
// Give it to SetRegistry. It panics if a container is tagged inline, since that would lose its value.
func bsonRegistry(root reflect.Type) *bson.Registry {
	if hasInlineContainer(root, map[reflect.Type]bool{}) {
		panic(fmt.Sprint("bson would lose an inline Option, Result or Either in ", root, ": use a pointer to the value in its place, or a bson tag without inline"))
	}
	registry := bson.NewRegistry()
	pointerEncoder, err := registry.LookupEncoder(reflect.TypeFor[*int]()) // the driver has one for every pointer
	if err != nil {
		panic(err)
	}
	for optionType, pointerType := range bridge.Types(root) {
		registry.RegisterTypeEncoder(reflect.PointerTo(optionType), pointerEncoder) // or it would call MarshalBSON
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

// hasInlineContainer reports whether t has such a field at any depth. It passes over the types that it has seen.
func hasInlineContainer(t reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return hasInlineContainer(t.Elem(), seen)
	case reflect.Struct:
		for field := range t.Fields() {
			if isInlineContainer(field) || hasInlineContainer(field.Type, seen) {
				return true
			}
		}
	}
	return false
}

// isInlineContainer reads a tag as the driver does. It counts a json tag too, since a registry is not told of UseJSONStructTags.
func isInlineContainer(field reflect.StructField) bool {
	t := field.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	tag, ok := field.Tag.Lookup("bson")
	if !ok {
		tag = field.Tag.Get("json")
	}
	if !strings.Contains(string(field.Tag), ":") { // a tag with no key is the driver's
		tag = string(field.Tag)
	}
	return slices.Contains(containerPackages, t.PkgPath()) && slices.Contains(strings.Split(tag, ","), "inline")
}

var containerPackages = []string{
	reflect.TypeFor[option.Option[int]]().PkgPath(),
	reflect.TypeFor[result.Result[int]]().PkgPath(),
	reflect.TypeFor[either.Either[int, int]]().PkgPath(),
}

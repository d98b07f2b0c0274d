package interop_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/otherwise/otherwise/option/bridge"
)

// bsonRegistry returns a registry that writes and reads each Option in the type root as a pointer.
// Give it to SetRegistry. It panics if an Option is tagged inline, since that would lose its value.
func bsonRegistry(root reflect.Type) *bson.Registry {
	if hasInlineOption(root, map[reflect.Type]bool{}) {
		panic(fmt.Sprint("bson would lose an inline Option in ", root, ": use a pointer in place of the Option, or a bson tag without inline"))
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

// hasInlineOption reports whether t has such a field at any depth. It passes over the types that it has seen.
func hasInlineOption(t reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return hasInlineOption(t.Elem(), seen)
	case reflect.Struct:
		for field := range t.Fields() {
			if isInlineOption(field) || hasInlineOption(field.Type, seen) {
				return true
			}
		}
	}
	return false
}

// isInlineOption reads a tag as the driver does. It counts a json tag too, since a registry is not told of UseJSONStructTags.
func isInlineOption(field reflect.StructField) bool {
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
	_, isOption := bridge.PointerType(t)
	return isOption && slices.Contains(strings.Split(tag, ","), "inline")
}

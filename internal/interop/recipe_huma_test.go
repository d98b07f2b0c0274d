package interop_test

import (
	"fmt"
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/bridge"
)

// describeOptions has huma describe and check each Option in a body as a pointer. Call it before you
// register the operation. It panics if an Option holds a Resolve method or a default, which huma would skip.
func describeOptions(api huma.API, body reflect.Type) {
	for optionType, pointerType := range bridge.Types(body) {
		if hasResolveOrDefault(pointerType, map[reflect.Type]bool{}) {
			panic(fmt.Sprint("huma would skip a Resolve or a default inside ", optionType, ": use a pointer"))
		}
		api.OpenAPI().Components.Schemas.RegisterTypeAlias(optionType, pointerType)
	}
}

// hasResolveOrDefault reports whether t has either at any depth. It passes over the types that it has seen.
func hasResolveOrDefault(t reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	if _, ok := reflect.PointerTo(t).MethodByName("Resolve"); ok {
		return true
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return hasResolveOrDefault(t.Elem(), seen)
	case reflect.Struct:
		for field := range t.Fields() {
			if field.Tag.Get("default") != "" || hasResolveOrDefault(field.Type, seen) {
				return true
			}
		}
	}
	return false
}

// Param is an Option for a path, query or header parameter. It is None if the request has no such parameter.
type Param[T any] struct {
	option.Option[T]
	parsed T
}

// Receiver tells huma where to put the value that it parses.
func (p *Param[T]) Receiver() reflect.Value { return reflect.ValueOf(&p.parsed).Elem() }

// OnParamSet is called by huma after that, and sets the Option.
func (p *Param[T]) OnParamSet(isSet bool, _ any) { p.Option = option.Of(p.parsed, isSet) }

// Schema describes the parameter as a T, so that tags such as maximum apply.
func (Param[T]) Schema(r huma.Registry) *huma.Schema {
	return huma.SchemaFromType(r, reflect.TypeFor[T]())
}

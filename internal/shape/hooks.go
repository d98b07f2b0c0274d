package shape

import (
	"encoding"
	"encoding/json"
	"reflect"
)

// DecodesItself reports whether JSON reaches t through a method of its own.
func DecodesItself(t reflect.Type) bool {
	return HasJSONHook(t) || Implements[encoding.TextUnmarshaler](t)
}

// HasJSONHook reports whether t has UnmarshalJSON, or JSON v2's UnmarshalJSONFrom.
func HasJSONHook(t reflect.Type) bool {
	return Implements[json.Unmarshaler](t) || hasStreamingHook(t)
}

// Implements reports whether a pointer to t has the methods of Hook.
func Implements[Hook any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[Hook]())
}

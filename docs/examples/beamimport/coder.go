package main

import (
	"encoding/json"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
)

// Beam's own coder sees only exported fields, so with it every Option silently becomes
// None after a shuffle. Register this one for each element type that holds a container.
func registerJSON[T any]() {
	beam.RegisterCoder(reflect.TypeFor[T](), encodeJSON, decodeJSON)
}

// Beam finds these two by their names, so they cannot be generic.

func encodeJSON(v beam.T) ([]byte, error) { return json.Marshal(v) }

func decodeJSON(t reflect.Type, data []byte) (beam.T, error) {
	p := reflect.New(t)
	err := json.Unmarshal(data, p.Interface())
	return p.Elem().Interface(), err
}

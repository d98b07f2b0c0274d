// Package hooks does the work of Option's methods for encoders, drivers, fmt and slog. It has no
// type parameters, so it is compiled once, and not again for each Option[T] of a program.
//
// Each function has the name of its method, and takes the Option apart. The argument value is a *T
// that points at the Option's value, and ok is its flag, or points at it.
package hooks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"reflect"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/internal/show"
)

// Format prints Some(value) or None.
func Format(value any, ok bool, f fmt.State, verb rune) {
	if ok {
		show.Value(f, verb, "Some", value)
	} else {
		show.Text(f, "None")
	}
}

// String returns Some(value) or None.
func String(value any, ok bool) string {
	if ok {
		return show.String("Some", value)
	}
	return "None"
}

// LogValue returns the value as slog should see it, or nil.
func LogValue(value any, ok bool) slog.Value {
	if ok {
		return show.Log(value)
	}
	return slog.AnyValue(nil)
}

// MarshalJSON writes the value, or null.
//
//go:noinline
func MarshalJSON(value any, ok bool) ([]byte, error) {
	return codec.PlainJSON(pointer(value, ok))
}

// UnmarshalJSON reads a value, or null.
func UnmarshalJSON(value any, ok *bool, data []byte) error {
	text := bytes.Trim(data, " \t\r\n")
	if string(text) == "null" && !nests(value) {
		setNone(value, ok)
		return nil
	}
	return decode(value, ok, *ok && bytes.HasPrefix(text, []byte("{")), func(p any) error { return json.Unmarshal(data, p) })
}

// UnmarshalYAML reads a value.
func UnmarshalYAML(value any, ok *bool, unmarshal func(any) error) error {
	return decode(value, ok, *ok && codec.IsYAMLMapping(unmarshal), unmarshal)
}

// decode sets an Option to the value that read fills in through a *T, unless that fails.
//
// With merge, the input goes on top of the value that the Option holds, as it would for
// a *T. Where rehearses allows, it is read into a fresh value first: a failure
// halfway would leave the maps and pointers inside the old one changed.
func decode(value any, ok *bool, merge bool, read func(p any) error) error {
	held := reflect.ValueOf(value).Elem()
	p := reflect.New(held.Type())
	var err error
	if !merge || rehearses(value) {
		err = read(p.Interface())
	}
	if err == nil && merge {
		p.Elem().Set(held)
		err = read(p.Interface())
	}
	if err == nil {
		held.Set(p.Elem())
		*ok = true
	}
	return err
}

// rehearses reports whether a merge may read its input twice. In a T that can
// contain itself, that would double the work at each level.
func rehearses(value any) bool { return !shape.MayContainItself(typeOf(value)) }

// nests reports whether T is itself an Option, which then takes a JSON null.
func nests(value any) bool { return shape.IsOption(typeOf(value)) }

// typeOf returns T.
func typeOf(value any) reflect.Type { return reflect.TypeOf(value).Elem() }

// pointer returns a *T that is nil for None.
func pointer(value any, ok bool) any {
	if ok {
		return value
	}
	return reflect.Zero(reflect.TypeOf(value)).Interface()
}

func setNone(value any, ok *bool) {
	reflect.ValueOf(value).Elem().SetZero()
	*ok = false
}

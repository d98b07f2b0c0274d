//go:build goexperiment.jsonv2 || go1.28

package codec

import (
	"cmp"
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"slices"
	"strings"

	"github.com/otherwise/otherwise/internal/shape"
)

// This file decodes the content of a container from inside a JSON hook, in
// time that does not grow with the square of the depth.
//
// Package encoding/json is built on JSON v2, with options that restore v1's behaviour. One
// of them, ReportErrorsWithLegacySemantics, makes each decode first scan its whole value
// for bad syntax. A hook starts a decode at every level, so the innermost value would be
// scanned once for each level around it, although the whole document has been scanned
// already. Switching that option off inside the hook skips those scans.
//
// The option has two other effects, which give the invariants:
//
//   - It makes v1 pass over some faults of a Go type, such as a tag on a private field.
//     So it stays on for such a type, and the same documents decode either way.
//   - It changes the form of errors. So [Decode] leaves it on near the top of a document,
//     where the scans cost little.
//
// The only state is a cache of answers about types, which all goroutines share.

// shallow is the depth down to which errors keep the very form that v1 gives them.
const shallow = 32

var v2Errors = []json.Options{jsonv1.ReportErrorsWithLegacySemantics(false)}

// Decode is [json.UnmarshalDecode], without the scan once the decoder is deep in a document.
func Decode(dec *jsontext.Decoder, p any, opts ...json.Options) error {
	if dec.StackDepth() >= shallow {
		opts = append(opts, OnePass(dec, reflect.TypeOf(p))...)
	}
	return json.UnmarshalDecode(dec, p, opts...)
}

// OnePass returns the options that save the scan, if the same documents then
// decode into a t. Errors come in v2's form, which an outer v1 call converts.
func OnePass(dec *jsontext.Decoder, t reflect.Type) []json.Options {
	if v1, _ := json.GetOption(dec.Options(), jsonv1.ReportErrorsWithLegacySemantics); v1 && !needsLeniency(t) {
		return v2Errors
	}
	return nil
}

// needsLeniency reports whether a type holds a struct with a fault that v1 passes
// over, and v2 reports.
func needsLeniency(root reflect.Type) bool {
	return lenient.Of(root, func(root reflect.Type) bool {
		for t := range shape.Within(root) {
			if t.Kind() == reflect.Struct && !shape.DecodesItself(t) && hasFault(t) {
				return true
			}
		}
		return false
	})
}

var lenient shape.Memo

// hasFault reports whether a struct is one that only v1 takes.
func hasFault(t reflect.Type) bool {
	if json.Unmarshal([]byte("{}"), reflect.New(t).Interface(), jsonv1.DefaultOptionsV1(), v2Errors[0]) != nil {
		return true // such as a tag on a private field
	}
	var names []string
	for _, field := range reflect.VisibleFields(t) {
		tag := strings.Split(field.Tag.Get("json"), ",")
		if !field.IsExported() || field.Tag.Get("json") == "-" {
			continue
		}
		name := cmp.Or(tag[0], field.Name)
		ambiguous := slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
		if ambiguous || slices.Contains(tag[1:], "string") && !takesStringTag(field.Type) {
			return true
		}
		names = append(names, name)
	}
	return false
}

// takesStringTag reports whether a ",string" tag has a meaning for a field of that type.
func takesStringTag(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return reflect.Bool <= t.Kind() && t.Kind() <= reflect.Float64 || t.Kind() == reflect.String
}

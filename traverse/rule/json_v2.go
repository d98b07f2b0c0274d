//go:build goexperiment.jsonv2

package rule

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"strings"

	"github.com/otherwise/otherwise/internal/jsonread"
	"github.com/otherwise/otherwise/internal/scalar"
	"github.com/otherwise/otherwise/internal/shape"
)

// MarshalJSONTo is MarshalJSON with the encoder's options applied to the value.
func (j JSON[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	content, err := j.content()
	if err != nil {
		return err
	}
	return json.MarshalEncode(enc, &content)
}

// UnmarshalJSONFrom is UnmarshalJSON with the decoder's options applied to the value.
func (j *JSON[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	kind := dec.PeekKind()
	isScalar := scalar.Readable[T](dec, kind)
	if repeats, _ := json.GetOption(dec.Options(), jsontext.AllowDuplicateNames); repeats && !isScalar {
		return j.readInPlace(dec, kind)
	}

	// A decoder that watches for repeated names cannot go on after an error, so
	// the value gets a decoder of its own.
	text, err := dec.ReadValue()
	if err != nil {
		return err
	}
	if isScalar && (kind == 'n' || scalar.Parse(text, &j.value)) {
		j.present = kind != 'n'
		return nil
	}
	// The names have just been checked. Where that would be done again at each of
	// any number of levels, the members inside are read in place.
	t, opts := reflect.TypeFor[T](), []json.Options{dec.Options()}
	if nestsWithoutEnd(t) {
		opts = append(opts, jsontext.AllowDuplicateNames(true))
	}
	if err := json.Unmarshal(text, &j.value, opts...); j.note(kind == 'n', err) {
		j.err = explain(t, v2Mismatch(err, ""))
	}
	return nil
}

func (j *JSON[T]) readInPlace(dec *jsontext.Decoder, kind jsontext.Kind) error {
	depth := dec.StackDepth()
	_, before := dec.StackIndex(depth)
	err := json.UnmarshalDecode(dec, &j.value, jsonread.OnePass(dec, reflect.TypeFor[T]())...)
	if err != nil {
		// Pass over the rest of the value. Bad syntax fails here a second time.
		for _, read := dec.StackIndex(depth); dec.StackDepth() > depth || read == before; _, read = dec.StackIndex(depth) {
			if _, err := dec.ReadToken(); err != nil {
				return err
			}
		}
	}
	if j.note(kind == 'n', err) {
		j.err = explain(reflect.TypeFor[T](), v2Mismatch(err, string(dec.StackPointer())))
	}
	return nil
}

// nestsWithoutEnd reports whether a type holds a JSON that can contain itself.
func nestsWithoutEnd(root reflect.Type) bool {
	return endless.Of(root, func(root reflect.Type) bool {
		for t := range shape.Within(root) {
			if t.PkgPath() == reflect.TypeFor[JSON[int]]().PkgPath() && strings.HasPrefix(t.Name(), "JSON[") {
				for inner := range shape.Within(t.Field(0).Type) {
					if inner == t {
						return true
					}
				}
			}
		}
		return false
	})
}

var endless shape.Memo

// v2Mismatch reads an error in either form. Member is the pointer from where the
// decoder started to the member.
func v2Mismatch(err error, member string) mismatch {
	semantic, ok := errors.AsType[*json.SemanticError](err)
	if !ok {
		return v1Mismatch(err, member)
	}
	m := mismatch{cause: err, want: semantic.GoType, at: strings.TrimPrefix(string(semantic.JSONPointer), member)}
	if errors.Is(err, json.ErrUnknownName) {
		at := jsontext.Pointer(m.at)
		m.at, m.unknown = string(at.Parent()), new(at.LastToken())
	}
	m.isNumber = semantic.JSONKind == '0'
	return m
}

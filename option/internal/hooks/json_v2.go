//go:build goexperiment.jsonv2 || go1.28

package hooks

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"strings"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/shape"
)

// WriteScalar is the short way of MarshalJSONTo, for a T such as int. It reports whether that applies.
func WriteScalar(enc *jsontext.Encoder, value any, ok bool) (written bool, err error) {
	token, isScalar := codec.ScalarToken(enc, value)
	if !isScalar || isKey(enc.StackIndex(enc.StackDepth())) {
		return false, nil
	}
	if !ok {
		token = jsontext.Null
	}
	return true, enc.WriteToken(token)
}

// MarshalJSONTo writes an Option as json would its Ptr, to which pp points.
func MarshalJSONTo(enc *jsontext.Encoder, pp any) error {
	if !isKey(enc.StackIndex(enc.StackDepth())) {
		return json.MarshalEncode(enc, pp)
	}
	p := reflect.ValueOf(pp).Elem()
	text, err := MarshalText(p.Interface(), !p.IsNil())
	if err != nil {
		return err
	}
	return enc.WriteToken(jsontext.String(string(text)))
}

// UnmarshalJSONFrom reads a value, null, or an object's key.
func UnmarshalJSONFrom(value any, ok *bool, dec *jsontext.Decoder) error {
	if isKey(dec.StackIndex(dec.StackDepth())) {
		key, err := dec.ReadToken()
		if err != nil {
			return err
		}
		return UnmarshalText(value, ok, []byte(key.String()))
	}
	kind := dec.PeekKind()
	merge := *ok && kind == '{'
	if merge && rehearses(value) || codec.CanParseScalar(dec, value, kind) {
		text, err := dec.ReadValue()
		switch {
		case err != nil:
			return err
		case kind == 'n':
			setNone(value, ok)
		case !merge && codec.ParseScalar(text, value):
			*ok = true
		default:
			return reread(value, ok, dec, text)
		}
		return nil
	}
	if nests(value) {
		return decode(value, ok, merge, func(p any) error { return codec.DecodeContent(dec, p) })
	}
	return readAsPointer(value, ok, merge, dec)
}

// readAsPointer has json fill a *T, so that its own rules for a pointer hold, to the last quirk.
func readAsPointer(value any, ok *bool, merge bool, dec *jsontext.Decoder) error {
	held, pp := reflect.ValueOf(value).Elem(), reflect.New(reflect.TypeOf(value))
	if merge {
		pp.Elem().Set(shape.PointerToCopy(held))
	}
	if err := codec.Decode(dec, pp.Interface()); err != nil {
		return err
	}
	if *ok = !pp.Elem().IsNil(); *ok {
		held.Set(pp.Elem().Elem())
	} else {
		held.SetZero()
	}
	return nil
}

// isKey reports whether the next token is an object's key, which takes the text form.
func isKey(within jsontext.Kind, tokens int64) bool {
	return within == '{' && tokens%2 == 0
}

// reread decodes text, which dec has just read, on top of the value. It serves
// a merge, which takes two passes, and a scalar that needs json's own verdict.
func reread(value any, ok *bool, dec *jsontext.Decoder, text jsontext.Value) error {
	err := decode(value, ok, *ok, func(p any) error {
		return json.Unmarshal(text, shape.PointerToCopy(reflect.ValueOf(p)).Interface(), dec.Options())
	})

	// The error's position is within text. Make it the document's.
	start := dec.InputOffset() - int64(len(text))
	switch err := err.(type) {
	case *json.SemanticError:
		err.ByteOffset += start
		err.JSONPointer = dec.StackPointer() + err.JSONPointer
	case *jsonv1.UnmarshalTypeError:
		err.Offset += start
		err.Field = strings.Trim(strings.ReplaceAll(string(dec.StackPointer()), "/", ".")+"."+err.Field, ".")
	}
	return err
}

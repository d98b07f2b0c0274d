//go:build goexperiment.jsonv2

package option

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"strings"

	"github.com/otherwise/otherwise/internal/tagged"
)

// MarshalJSONTo is MarshalJSON with the encoder's options applied to the value.
func (o Option[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	if isKey(enc.StackIndex(enc.StackDepth())) {
		text, err := o.MarshalText()
		if err != nil {
			return err
		}
		return enc.WriteToken(jsontext.String(string(text)))
	}
	return json.MarshalEncode(enc, new(o.Ptr()))
}

// UnmarshalJSONFrom is UnmarshalJSON with the decoder's options applied to the value.
func (o *Option[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if isKey(dec.StackIndex(dec.StackDepth())) {
		key, err := dec.ReadToken()
		if err != nil {
			return err
		}
		return o.UnmarshalText([]byte(key.String()))
	}
	if o.ok && dec.PeekKind() == '{' {
		return o.mergeJSON(dec)
	}
	if nests[T]() {
		return o.decode(false, func(v *T) error { return tagged.DecodeContent(dec, v) })
	}
	var p *T // json's own rules for a pointer then hold, to the last quirk
	if err := json.UnmarshalDecode(dec, &p); err != nil {
		return err
	}
	*o = FromPtr(p)
	return nil
}

// isKey reports whether the next token is an object's key, which takes the text form.
func isKey(within jsontext.Kind, tokens int64) bool {
	return within == '{' && tokens%2 == 0
}

// mergeJSON reads an object on top of the value. That takes two passes, so it
// cannot read straight from dec.
func (o *Option[T]) mergeJSON(dec *jsontext.Decoder) error {
	object, err := dec.ReadValue()
	if err != nil {
		return err
	}
	err = o.decode(true, func(v *T) error { return json.Unmarshal(object, &v, dec.Options()) })

	// The error's position is within the object. Make it the document's.
	start := dec.InputOffset() - int64(len(object))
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

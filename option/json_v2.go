//go:build goexperiment.jsonv2

package option

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"strings"

	"github.com/otherwise/otherwise/internal/jsonread"
	"github.com/otherwise/otherwise/internal/scalar"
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
	if token, ok := scalar.Token(enc, &o.value); ok {
		if !o.ok {
			token = jsontext.Null
		}
		return enc.WriteToken(token)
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
	kind := dec.PeekKind()
	merge := o.ok && kind == '{'
	if merge && rehearses[T]() || scalar.Readable[T](dec, kind) {
		text, err := dec.ReadValue()
		if err != nil {
			return err
		}
		var v T
		if !merge && (kind == 'n' || scalar.Parse(text, &v)) {
			*o = Of(v, kind != 'n')
			return nil
		}
		return o.reread(dec, text)
	}
	if nests[T]() {
		return o.decode(merge, func(v *T) error { return tagged.DecodeContent(dec, v) })
	}
	var p *T // json's own rules for a pointer then hold, to the last quirk
	if merge {
		p = o.Ptr()
	}
	if err := jsonread.Decode(dec, &p); err != nil {
		return err
	}
	*o = FromPtr(p)
	return nil
}

// isKey reports whether the next token is an object's key, which takes the text form.
func isKey(within jsontext.Kind, tokens int64) bool {
	return within == '{' && tokens%2 == 0
}

// reread decodes text, which dec has just read, on top of the value. It serves
// a merge, which takes two passes, and a scalar that needs json's own verdict.
func (o *Option[T]) reread(dec *jsontext.Decoder, text jsontext.Value) error {
	err := o.decode(o.ok, func(v *T) error { return json.Unmarshal(text, &v, dec.Options()) })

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

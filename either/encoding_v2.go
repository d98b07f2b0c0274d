//go:build goexperiment.jsonv2 || go1.28

package either

import "encoding/json/jsontext"

// MarshalJSONTo is like MarshalJSON, but applies the encoder's options to the value.
//
//go:noinline
func (e Either[L, R]) MarshalJSONTo(enc *jsontext.Encoder) error {
	return form.Source(&e.left, &e.right, e.isRight).EncodeJSONTo(enc)
}

// UnmarshalJSONFrom is like UnmarshalJSON, but applies the decoder's options to the value.
//
//go:noinline
func (e *Either[L, R]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return target(&e.left, &e.right, &e.isRight).DecodeJSONFrom(dec)
}

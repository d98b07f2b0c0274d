//go:build goexperiment.jsonv2 || go1.28

package result

import "encoding/json/jsontext"

// MarshalJSONTo is like MarshalJSON, but applies the encoder's options to the value.
//
//go:noinline
func (r Result[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	return source(&r.value, r.err).EncodeJSONTo(enc)
}

// UnmarshalJSONFrom is like UnmarshalJSON, but applies the decoder's options to the value.
//
//go:noinline
func (r *Result[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return target(&r.value, &r.err).DecodeJSONFrom(dec)
}

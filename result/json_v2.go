//go:build goexperiment.jsonv2

package result

import (
	"encoding/json/jsontext"

	"github.com/otherwise/otherwise/internal/tagged"
)

// MarshalJSONTo is MarshalJSON with the encoder's options applied to the value.
func (r Result[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	return r.union().EncodeJSONTo(enc)
}

// UnmarshalJSONFrom is UnmarshalJSON with the decoder's options applied to the value.
func (r *Result[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return r.decode((*tagged.Union[error, T]).DecodeJSONFrom, dec)
}

//go:build goexperiment.jsonv2

package either

import (
	"encoding/json/jsontext"

	"github.com/otherwise/otherwise/internal/tagged"
)

// MarshalJSONTo is MarshalJSON with the encoder's options applied to the value.
func (e Either[L, R]) MarshalJSONTo(enc *jsontext.Encoder) error {
	return e.union().EncodeJSONTo(enc)
}

// UnmarshalJSONFrom is UnmarshalJSON with the decoder's options applied to the value.
func (e *Either[L, R]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return e.decode((*tagged.Union[L, R]).DecodeJSONFrom, dec)
}

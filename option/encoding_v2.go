//go:build goexperiment.jsonv2 || go1.28

package option

import (
	"encoding/json/jsontext"

	"github.com/otherwise/otherwise/option/internal/hooks"
)

// MarshalJSONTo is like MarshalJSON, but applies the encoder's options to the value.
//
//go:noinline
func (o Option[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	if written, err := hooks.WriteScalar(enc, &o.value, o.ok); written { // without moving o to the heap
		return err
	}
	return hooks.MarshalJSONTo(enc, new(o.Ptr()))
}

// UnmarshalJSONFrom is like UnmarshalJSON, but applies the decoder's options to the value.
//
//go:noinline
func (o *Option[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return hooks.UnmarshalJSONFrom(&o.value, &o.ok, dec)
}

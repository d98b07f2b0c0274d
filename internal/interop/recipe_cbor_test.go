package interop_test

import (
	"github.com/fxamacker/cbor/v2"

	"github.com/otherwise/otherwise/option"
)

// CBOROption is an Option that CBOR writes and reads as a pointer.
type CBOROption[T any] struct{ option.Option[T] }

// MarshalCBOR writes the value, or null for None.
func (o CBOROption[T]) MarshalCBOR() ([]byte, error) { return cbor.Marshal(o.Ptr()) }

// UnmarshalCBOR reads null as None. On an error it leaves o as it was.
func (o *CBOROption[T]) UnmarshalCBOR(data []byte) error {
	var p *T
	if err := cbor.Unmarshal(data, &p); err != nil {
		return err
	}
	o.Option = option.FromPtr(p)
	return nil
}

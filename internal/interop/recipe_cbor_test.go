package interop_test

import (
	"github.com/fxamacker/cbor/v2"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/option"
)

// A hook is not told its caller's modes. So set your options here, and write and read everything with this pair.
var (
	cborEncoding = lo.Must(cbor.EncOptions{Time: cbor.TimeRFC3339Nano}.EncMode()) // the default drops a fraction of a second
	cborDecoding = lo.Must(cbor.DecOptions{}.DecMode())
)

// CBOROption is an Option that CBOR writes and reads as a pointer.
type CBOROption[T any] struct{ option.Option[T] }

// MarshalCBOR writes the value, or null for None.
func (o CBOROption[T]) MarshalCBOR() ([]byte, error) { return cborEncoding.Marshal(o.Ptr()) }

// UnmarshalCBOR reads null as None. On an error it leaves o as it was.
func (o *CBOROption[T]) UnmarshalCBOR(data []byte) error {
	var p *T
	if err := cborDecoding.Unmarshal(data, &p); err != nil {
		return err
	}
	o.Option = option.FromPtr(p)
	return nil
}

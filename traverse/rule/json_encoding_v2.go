//go:build goexperiment.jsonv2 || go1.28

package rule

import (
	"encoding/json/jsontext"
	"encoding/json/v2"

	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/traverse/rule/internal/jsonmember"
)

// MarshalJSONTo is like MarshalJSON, but applies the encoder's options to the value.
//
//go:noinline
func (j JSON[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	return marshalTo(&j.value, j.state, enc)
}

// UnmarshalJSONFrom is like UnmarshalJSON, but applies the decoder's options to the value.
//
//go:noinline
func (j *JSON[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return unmarshalFrom(&j.value, &j.state, dec)
}

func marshalTo(value any, state jsonmember.State, enc *jsontext.Encoder) error {
	p, err := toWrite(value, state)
	if err != nil {
		return err
	}
	return json.MarshalEncode(enc, shape.PointerToCopy(p).Interface())
}

func unmarshalFrom(value any, state *jsonmember.State, dec *jsontext.Decoder) error {
	outcome, err := jsonmember.Read(dec, value)
	if err == nil {
		note(value, state, outcome)
	}
	return err
}

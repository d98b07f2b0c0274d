//go:build goexperiment.jsonv2

package rule

import (
	"encoding/json/jsontext"
	"encoding/json/v2"

	"github.com/otherwise/otherwise/internal/jsonmember"
)

// MarshalJSONTo is MarshalJSON with the encoder's options applied to the value.
func (j JSON[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	content, err := j.content()
	if err != nil {
		return err
	}
	return json.MarshalEncode(enc, &content)
}

// UnmarshalJSONFrom is UnmarshalJSON with the decoder's options applied to the value.
func (j *JSON[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	outcome, err := jsonmember.Read(dec, &j.value)
	if err == nil && outcome == (jsonmember.Outcome{}) { // for the benchmark row Request
		j.presence = jsonmember.Present
		return nil
	}
	return j.note(outcome, err)
}

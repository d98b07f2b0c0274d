//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
)

// A member must know which pass it is in, but package json hands it only the decoder, and has no
// option for a caller's own data. So a pass of Document is told by a mark: the address of an empty set of
// marshalers, which decoding ignores and hands down with the other options.
var firstPassMark, fullPassMark = new(json.Marshalers), new(json.Marshalers)

func markOf(dec *jsontext.Decoder) *json.Marshalers {
	mark, _ := json.GetOption(dec.Options(), json.WithMarshalers)
	return mark
}

func isFirstPass(dec *jsontext.Decoder) bool { return markOf(dec) == firstPassMark }

// isChecked reports whether dec is in the full pass of Document, which has checked the syntax and the names.
func isChecked(dec *jsontext.Decoder) bool { return markOf(dec) == fullPassMark }

//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"sync"
	"sync/atomic"
)

// A member must know which pass it is in, but package json hands it only the decoder, and has no
// option for a caller's own data. So a pass is told by a mark: the address of an empty set of
// marshalers, which decoding ignores and hands down with the other options.
var (
	firstPassMark   = new(json.Marshalers)
	hooksJoinedMark = new(json.Marshalers) // see withWholeNumbers
	fullPasses      sync.Map               // of those that are under way, from the mark to the *fullPass
)

func markOf(dec *jsontext.Decoder) *json.Marshalers {
	mark, _ := json.GetOption(dec.Options(), json.WithMarshalers)
	return mark
}

// fullPass is the pass of one Document in which members keep their failures.
type fullPass struct{ failures atomic.Int64 }

// inFullPass calls decode with the option that marks a new full pass.
func inFullPass(decode func(mark json.Options) error) error {
	mark := new(json.Marshalers)
	fullPasses.Store(mark, new(fullPass))
	defer fullPasses.Delete(mark)
	return decode(json.WithMarshalers(mark))
}

// fullPassOf returns nil unless dec is in the full pass of a Document.
func fullPassOf(dec *jsontext.Decoder) *fullPass {
	found, _ := fullPasses.Load(markOf(dec))
	pass, _ := found.(*fullPass)
	return pass
}

// isLate reports whether the pass has had its share of failures that are explained at once.
func (p *fullPass) isLate() bool {
	return p != nil && p.failures.Load() >= explainedAtOnce
}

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
	firstPassMark = new(json.Marshalers)
	fullPasses    sync.Map // of those that are under way, from the mark to the *fullPass
)

func markOf(dec *jsontext.Decoder) *json.Marshalers {
	mark, _ := json.GetOption(dec.Options(), json.WithMarshalers)
	return mark
}

// fullPass is a pass in which members keep their failures. It covers a whole Document, or under any
// other decoder an outermost member that holds others.
type fullPass struct {
	mark       json.Marshalers
	isDocument bool                              // so its syntax and names have been checked
	joined     atomic.Pointer[json.Unmarshalers] // see options
}

// newFullPass starts a pass. The caller must end it.
func newFullPass(isDocument bool) *fullPass {
	p := &fullPass{isDocument: isDocument}
	fullPasses.Store(&p.mark, p)
	return p
}

func (p *fullPass) end() { fullPasses.Delete(&p.mark) }

// fullPassOf returns nil unless dec is in a full pass. The methods below take that nil.
func fullPassOf(dec *jsontext.Decoder) *fullPass {
	found, _ := fullPasses.Load(markOf(dec))
	pass, _ := found.(*fullPass)
	return pass
}

func (p *fullPass) isChecked() bool { return p != nil && p.isDocument }

// options adds to opts what the content of a member needs: the mark of the pass, and the hook for whole
// numbers if it holds an integer. That goes behind any hooks of the caller's own.
func (p *fullPass) options(opts []json.Options, dec *jsontext.Decoder, content *plan) []json.Options {
	if p != nil && markOf(dec) != &p.mark {
		opts = append(opts, json.WithMarshalers(&p.mark))
	}
	switch hooks, _ := json.GetOption(dec.Options(), json.WithUnmarshalers); {
	case !content.hasIntegers:
		return opts
	case hooks == nil:
		return append(opts, json.WithUnmarshalers(wholeNumbers()))
	case hooks == wholeNumbers() || p != nil && hooks == p.joined.Load(): // an outer member has added it
		return opts
	default:
		joined := json.JoinUnmarshalers(hooks, wholeNumbers())
		if p != nil {
			p.joined.Store(joined)
		}
		return append(opts, json.WithUnmarshalers(joined))
	}
}

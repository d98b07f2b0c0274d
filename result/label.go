package result

import (
	"slices"
	"strings"
)

// Wrap returns a Scope that says which step has failed: s.Wrap("charge").Check(err).
//
// It is the same Scope as s, with one first failure, one list of clean-ups and one lifetime.
// But an error that is given to its Bind, Try or Check, or returned by a function given to its
// Defer or Undo, becomes "message: cause", as in [Result.Wrap]. Labels nest, outermost first.
// s itself is unchanged, so no label sticks to a later step.
//
// With labels a Do may allocate once, and once more for each of these Scopes that escapes.
func (s *Scope) Wrap(message string) *Scope {
	return &Scope{root: s.rootScope(), label: label{message, &s.label}}
}

// rootScope returns the Scope that Do made, which has all the state.
func (s *Scope) rootScope() *Scope {
	if s.root != nil {
		return s.root
	}
	return s
}

// label is the message of a Scope from Wrap. The zero label, which Do's own Scope has, is none.
type label struct {
	message string
	outer   *label
}

// apply puts the messages in front of err, unless that is nil.
func (l label) apply(err error) error {
	if l.outer == nil || err == nil {
		return err
	}
	var messages []string
	for ; l.outer != nil; l = *l.outer {
		messages = append(messages, l.message)
	}
	slices.Reverse(messages)
	return wrap(strings.Join(messages, ": "), err)
}

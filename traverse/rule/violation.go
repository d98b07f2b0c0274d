package rule

import (
	"context"
	"errors"
	"slices"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/result"
)

// Violation is a broken rule. A *Violation is an error that blames the input.
//
// Like any error it is read-only, since it may be shared, as [ErrRequired] is. To reword one, make a new one.
type Violation struct {
	Code    string         // for a program, such as "between"
	Message string         // for a person; it reads well after a path
	Params  map[string]any // what a translation needs, such as "min" and "max"
}

// Error returns the Message.
func (v *Violation) Error() string {
	if v == nil {
		return "<nil>"
	}
	return v.Message
}

// wrongType is the violation for input that cannot be read as what is wanted.
func wrongType(want, message string) *Violation {
	return &Violation{"type", message, map[string]any{"want": want}}
}

// deliberate returns what a user's parser or hook meant to report in err, or nil if there
// is nothing. That is its Violations, lists, aborts, panics and failed undos, without the
// wrappers around them, whose text may quote the value. If that would leave out a timeout or
// a cancellation, it is the whole of err.
func deliberate(err error) error {
	found := appendDeliberate(nil, err)
	switch {
	case isInterruption(err) && !slices.ContainsFunc(found, isInterruption):
		return err
	case len(found) == 1:
		return found[0]
	}
	return errors.Join(found...)
}

// isInterruption reports whether err holds a timeout or a cancellation, which says nothing about the input.
func isInterruption(err error) bool {
	if timed, ok := err.(interface{ Timeout() bool }); ok && !shape.IsNil(err) && timed.Timeout() {
		return true
	}
	if errtree.IsItself(err, context.Canceled) || errtree.IsItself(err, context.DeadlineExceeded) {
		return true
	}
	one, many := errtree.Causes(err)
	return one != nil && isInterruption(one) || slices.ContainsFunc(many, isInterruption)
}

func appendDeliberate(found []error, err error) []error {
	violation, _ := err.(*Violation)
	_, crashed := err.(*result.PanicError)
	_, isUndo := err.(*errtree.FailedUndo)
	if violation != nil || crashed || isUndo || errtree.FromTraverse(err) {
		return append(found, err)
	}
	one, many := errtree.Causes(err)
	if slices.Contains(many, result.ErrUndo) || one == nil && many == nil && errtree.Is(err, result.ErrUndo) {
		return append(found, err)
	}
	if one != nil {
		return appendDeliberate(found, one)
	}
	for _, cause := range many {
		found = appendDeliberate(found, cause)
	}
	return found
}

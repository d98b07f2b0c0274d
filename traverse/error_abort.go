package traverse

import (
	"errors"
	"fmt"
	"slices"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/show"
	"github.com/otherwise/otherwise/traverse/internal/prepend"
)

// Abort marks err as a fault that the input did not cause, such as a database that is down.
// Abort(nil) is nil.
//
// Wrapped or not, it stops every traversal around it at once, under any policy,
// and a [Record] then reports only it and any failed undos.
// The error that comes out does not hold an
// [*Error], and [Violations] never accepts it. It unwraps to the cause, and its
// message has the path: "[2].owner: database down".
func Abort(err error) error {
	if err == nil {
		return nil
	}
	if holdsList(err) {
		err = hiddenList{err}
	}
	return &abortError{err: err}
}

// abortError is an abort, and the place where it happened. Its fields are private, so
// that an encoder shows nothing of the cause.
type abortError struct {
	path Path
	err  error
}

func (a *abortError) failure() Failure { return Failure{a.path, a.err} }
func (a *abortError) Error() string    { return a.failure().text(oneLine) }
func (a *abortError) Unwrap() error    { return a.err }

func (a *abortError) Format(f fmt.State, verb rune) {
	format(f, verb, func(cause func(error) string) string { return a.failure().text(cause) },
		func() string { return fmt.Sprintf("traverse.Abort(%#v)", a.failure()) })
}

// abortAt returns the abort that err holds, located at step, or nil.
func abortAt(step any, err error) *abortError {
	inner, path := findAbort(err)
	if inner == nil {
		return nil
	}
	// What is wrapped around an abort stays, unless it has failures of the input.
	switch _, bare := err.(*abortError); {
	case !bare && !holdsList(err):
		return &abortError{prepend.Step(step, nil), err}
	case !bare && undoFailed(err):
		return &abortError{prepend.Step(step, nil), hiddenList{err}}
	}
	if len(path) == 0 { // without a copy, which would cost the depth at every level
		return &abortError{prepend.Step(step, inner.path), inner.err}
	}
	return &abortError{prepend.Step(step, slices.Concat(path, inner.path)), inner.err}
}

// findAbort returns the first abort in err, and its path if a list holds it.
//
// Only a list made by hand can hold one, and it is found when that list first comes to
// a traversal. So lists within lists need not be searched again at every level.
func findAbort(err error) (*abortError, Path) {
	// Every failure comes this way, and most are one cause under a few wrappers. Opening
	// those here, without a walk, is for the benchmark row SliceFailsFirst.
	for !isAbortOrList(err) {
		one, many := errtree.Causes(err)
		if many != nil {
			break
		}
		if err = one; err == nil {
			return nil, nil
		}
	}
	var steps *Path // to the latest failure of a list
	for cause, at := range walkLists(err, 1) {
		if at.above == 0 { // otherwise this is deeper in the same failure
			steps = at.steps
		}
		if abort, ok := cause.(*abortError); ok {
			return abort, lo.FromPtr(steps)
		}
	}
	return nil, nil
}

func isAbortOrList(err error) bool {
	switch err.(type) {
	case *abortError, *Error:
		return true
	}
	return false
}

// hiddenList is the cause of an abort that holds an *Error, as when stored data fails
// validation. Everything in it can be matched, except that *Error.
type hiddenList struct{ cause error }

func (h hiddenList) Error() string        { return show.Message(h.cause) }
func (h hiddenList) Hidden() error        { return h.cause }
func (h hiddenList) Is(target error) bool { return errors.Is(h.cause, target) }

func (h hiddenList) As(target any) bool {
	_, wantsList := target.(**Error)
	return !wantsList && errors.As(h.cause, target)
}

func (h hiddenList) Format(f fmt.State, verb rune) {
	show.Text(f, fmt.Sprintf(fmt.FormatString(f, verb), h.cause))
}

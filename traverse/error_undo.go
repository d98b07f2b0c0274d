package traverse

import (
	"slices"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/show"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/internal/prepend"
)

// This package leaves many failures out: those after the first, over a limit, or beside an abort.
// One that matches result.ErrUndo must reach the caller all the same. So each place that leaves
// a failure out hands it to appendUndos, and what that keeps joins the error that is returned.

func undoFailed(err error) bool { return errtree.Is(err, result.ErrUndo) }

// appendUndos appends the failures in err that match ErrUndo, located at step.
func appendUndos(undos []Failure, step any, err error) []Failure {
	found := []Failure{{Err: err}}
	if list, _ := err.(*Error); list != nil {
		found = list.Failures
	}
	for _, f := range found {
		if !undoFailed(f.Err) {
			continue
		}
		if abort, _ := findAbort(f.Err); abort != nil { // it is too late to stop anything
			f.Err = hiddenList{f.Err}
		}
		undos = append(undos, Failure{prepend.Step(step, f.Path), f.Err})
	}
	return undos
}

// withUndos returns err with those failures too. A list stays a list, and an abort an abort.
func withUndos(err error, undos []Failure) error {
	if len(undos) == 0 {
		return err
	}
	if abort, ok := err.(*abortError); ok {
		return &abortError{abort.path, &undosError{abort.err, &Error{Failures: undos}}}
	}
	if list, _ := err.(*Error); list != nil && len(list.Failures) > 0 {
		return &Error{slices.Concat(list.Failures, undos), list.Truncated}
	}
	return &undosError{err, &Error{Failures: undos}}
}

// undosError is an error that is no list, and the failed undos that go with it.
type undosError struct {
	err   error
	undos *Error
}

func (u *undosError) Error() string   { return show.Message(u.err) + "; " + u.undos.Error() }
func (u *undosError) Unwrap() []error { return []error{u.err, hiddenList{u.undos}} }

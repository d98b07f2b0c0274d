package traverse

import (
	"reflect"
	"slices"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/result"
)

// A failed undo must be reported only once, but it can come back inside another error. net/http
// returns the cause of a cancellation to every worker, and a Reject's callback may return what it
// was shown. Such an echo holds the very pointers of the error that is reported already.
//
// Only a wrapper that the library has made for one failure is proof of that, since many failures may
// share an error of the program's own. Without proof, a failure is reported again.

// withoutEchoes deletes the failures whose failed undos are all in reported, which may be nil.
func withoutEchoes(undos []Failure, reported error) []Failure {
	if len(undos) == 0 || !undoFailed(reported) {
		return undos
	}
	return wrappersIn(reported).deleteEchoes(undos)
}

// wrapperSet holds wrappers that the library has made, each for one failure. They are all pointers.
type wrapperSet map[error]bool

func wrappersIn(err error) wrapperSet {
	known := wrapperSet{}
	known.add(err)
	return known
}

func (known wrapperSet) add(err error) {
	for cause := range walk(err) {
		switch cause := cause.(type) {
		case hiddenList:
			known.add(cause.cause)
		case *errtree.FailedUndo:
			known[cause] = true
		}
	}
}

func (known wrapperSet) deleteEchoes(undos []Failure) []Failure {
	return slices.DeleteFunc(undos, func(f Failure) bool { return !known.lacksUndoOf(f.Err) })
}

// lacksUndoOf reports whether err matches ErrUndo, or holds the error of an undo, by a way that leads through no known wrapper.
func (known wrapperSet) lacksUndoOf(err error) bool {
	if hidden, ok := err.(hiddenList); ok {
		return known.lacksUndoOf(hidden.cause)
	}
	if isPointer(err) && known[err] {
		return false
	}
	if _, ok := err.(*errtree.FailedUndo); ok {
		return true
	}
	one, many := errtree.Causes(err)
	return errtree.IsItself(err, result.ErrUndo) || one != nil && known.lacksUndoOf(one) || slices.ContainsFunc(many, known.lacksUndoOf)
}

// isPointer also tells that err can be the key of a map.
func isPointer(err error) bool { return reflect.ValueOf(err).Kind() == reflect.Pointer }

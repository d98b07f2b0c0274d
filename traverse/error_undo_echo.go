package traverse

import (
	"reflect"
	"slices"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/result"
)

// A failed undo must be reported only once, but it can come back inside another error. net/http
// returns the cause of a cancellation to every worker, and a Reject's callback may return what it
// was shown. Such an echo holds the very pointers of the error that is reported already. A failed
// undo of its own is a wrapper of ErrUndo that the reported error lacks.

// withoutEchoes deletes the failures whose failed undos are all in reported, which may be nil.
func withoutEchoes(undos []Failure, reported error) []Failure {
	if len(undos) == 0 || !undoFailed(reported) {
		return undos
	}
	return wrappersIn(reported).deleteEchoes(undos)
}

// wrapperSet holds errors that are pointers, and that wrap others.
type wrapperSet map[error]bool

func wrappersIn(err error) wrapperSet {
	known := wrapperSet{}
	known.add(err)
	return known
}

func (known wrapperSet) add(err error) {
	for cause, at := range walk(err) {
		if hidden, ok := cause.(hiddenList); ok {
			known.add(hidden.cause)
		} else if !at.isLeaf && isPointer(cause) {
			known[cause] = true
		}
	}
}

func (known wrapperSet) deleteEchoes(undos []Failure) []Failure {
	return slices.DeleteFunc(undos, func(f Failure) bool { return !known.lacksUndoOf(f.Err) })
}

// lacksUndoOf reports whether err matches ErrUndo by a way that leads through no known wrapper.
func (known wrapperSet) lacksUndoOf(err error) bool {
	if hidden, ok := err.(hiddenList); ok {
		return known.lacksUndoOf(hidden.cause)
	}
	if isPointer(err) && known[err] {
		return false
	}
	one, many := errtree.Causes(err)
	return errtree.IsItself(err, result.ErrUndo) || one != nil && known.lacksUndoOf(one) || slices.ContainsFunc(many, known.lacksUndoOf)
}

// isPointer also tells that err can be the key of a map.
func isPointer(err error) bool { return reflect.ValueOf(err).Kind() == reflect.Pointer }

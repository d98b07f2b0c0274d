package result

import (
	"errors"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/shape"
)

// isRecoveredBy decides for [Result.RecoverIs].
func isRecoveredBy(err, target error) bool {
	switch {
	case !errors.Is(err, target):
		return false
	case target == ErrUndo: //nolint:errorlint // the target itself
		return true
	}
	return !undoFailed(err) && errtree.Every(err, func(cause error) bool { return errtree.IsItself(cause, target) })
}

// isItselfA is errors.As for an E, but does not unwrap err.
func isItselfA[E error](err error) bool {
	if _, ok := err.(E); ok {
		return true
	}
	converter, ok := err.(interface{ As(any) bool })
	return ok && !shape.IsNil(err) && converter.As(new(E))
}

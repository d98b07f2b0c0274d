package traverse

import (
	"context"
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/internal/errtree"
)

// interruptedError is the error of a run that its context or its sink cut short. It
// tells the walk's callers that an *Error inside is not the verdict on the input.
type interruptedError struct{ error }

func (i interruptedError) Unwrap() error { return i.error }

// contextError returns the error of a run whose context has ended. It matches
// ctx.Err(), the context's cause, and also, unless that is nil.
//
// To RecoverIs it is one failure if also has nothing but that end in it, and otherwise several.
func contextError(ctx context.Context, also error) error {
	cause := context.Cause(ctx)
	err := cause
	if !errors.Is(err, ctx.Err()) {
		err = fmt.Errorf("%w: %w", ctx.Err(), err)
	}
	isTheEnd := func(err error) bool { return errtree.IsItself(err, ctx.Err()) || errtree.IsItself(err, cause) }
	if also != nil && !errors.Is(err, also) {
		if !errtree.Every(also, isTheEnd) {
			also = errtree.Separate(also)
		}
		err = fmt.Errorf("%w; %w", err, also)
	}
	if holdsList(err) {
		return interruptedError{err}
	}
	return err
}

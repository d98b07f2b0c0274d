package traverse

import (
	"context"
	"errors"
	"fmt"
)

// interruptedError is the error of a run that its context or its sink cut short. It
// tells the walk's callers that an *Error inside is not the verdict on the input.
type interruptedError struct{ error }

func (i interruptedError) Unwrap() error { return i.error }

// contextError returns the error of a run whose context has ended. It matches
// ctx.Err(), the context's cause, and also, unless that is nil.
func contextError(ctx context.Context, also error) error {
	err := context.Cause(ctx)
	if !errors.Is(err, ctx.Err()) {
		err = fmt.Errorf("%w: %w", ctx.Err(), err)
	}
	if also != nil && !errors.Is(err, also) {
		err = fmt.Errorf("%w; %w", err, also)
	}
	if holdsList(err) {
		return interruptedError{err}
	}
	return err
}

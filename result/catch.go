package result

import (
	"fmt"
	"runtime/debug"

	"github.com/otherwise/otherwise/internal/errtree"
)

// PanicError is a panic turned into an error.
type PanicError struct {
	Value any    // what was passed to panic
	Stack []byte // the stack of the goroutine that panicked
}

// Error returns "panic: " and the value. It leaves out the stack.
func (e *PanicError) Error() string {
	if e == nil {
		return "<nil>"
	}
	return fmt.Sprintf("panic: %v", e.Value)
}

// Unwrap returns Value if that is an error, and otherwise nil.
func (e *PanicError) Unwrap() error {
	if e == nil {
		return nil
	}
	err, _ := e.Value.(error)
	return err
}

// Catch returns the outcome of f, or a [*PanicError] if f panics. A panic
// whose value is a *PanicError already is kept as it is, with its first stack.
// If an undo has failed during the panic, the error holds the *PanicError, and matches [ErrUndo].
// The exit of a [Scope] passes through, and so does [runtime.Goexit].
func Catch[T any](f func() (T, error)) (r Result[T]) {
	defer func() {
		p := recover()
		if p == nil {
			return
		}
		if leaving, ok := p.(*exit); ok {
			raiseAgain(leaving)
		}
		r = Err[T](caught(p))
	}()
	return Of(f())
}

// caught returns the error for the value of a panic whose frames are still on the stack.
func caught(p any) error {
	switch p := p.(type) {
	case *errtree.Panic:
		return p
	case *PanicError:
		if p != nil {
			return p
		}
	}
	return &PanicError{Value: p, Stack: debug.Stack()}
}

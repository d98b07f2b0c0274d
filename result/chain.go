package result

import (
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/inline"
)

// Map applies f to the value. A failure passes through.
func (r Result[T]) Map[U any](f func(T) U) Result[U] {
	if _, ok := r.err.(success); ok {
		return Result[U]{f(r.value), success{}}
	}
	return Result[U]{err: r.err}
}

// FlatMap returns the Result that f makes of the value. A failure passes through.
func (r Result[T]) FlatMap[U any](f func(T) Result[U]) Result[U] {
	if _, ok := r.err.(success); ok {
		return f(r.value)
	}
	return Result[U]{err: r.err}
}

// Try is like [Result.FlatMap], but f is an ordinary Go function that returns an error.
func (r Result[T]) Try[U any](f func(T) (U, error)) Result[U] {
	if _, ok := r.err.(success); ok {
		u, err := f(r.value)
		if err == nil {
			return Result[U]{u, success{}}
		}
		return Result[U]{err: stored(err)}
	}
	return Result[U]{err: r.err}
}

// ZipWith combines two values with f. If both Results are failures, the
// receiver's wins, and the other is joined to it only if it matches [ErrUndo].
func (r Result[T]) ZipWith[U, V any](other Result[U], f func(T, U) V) Result[V] {
	return inline.Call(func() Result[V] {
		if _, ok := r.err.(success); ok {
			if _, ok := other.err.(success); ok {
				return Result[V]{f(r.value, other.value), success{}}
			}
			return Result[V]{err: other.err}
		}
		if undoFailed(other.err) {
			return Result[V]{err: errors.Join(reported(r.err), other.err)}
		}
		return Result[V]{err: r.err}
	})
}

// MapIf applies f to the value if cond is true, and otherwise returns r.
func (r Result[T]) MapIf(cond bool, f func(T) T) Result[T] {
	if _, ok := r.err.(success); ok && cond {
		r.value = f(r.value)
	}
	return r
}

// Ensure fails with err if ok returns false for the value. With a nil err it still
// fails, and reports [ErrUnset].
func (r Result[T]) Ensure(ok func(T) bool, err error) Result[T] {
	if _, isOk := r.err.(success); isOk && !ok(r.value) {
		return Result[T]{err: stored(err)}
	}
	return r
}

// Check fails with the error that f returns for the value, unless that is nil.
func (r Result[T]) Check(f func(T) error) Result[T] {
	if _, ok := r.err.(success); ok {
		if err := f(r.value); err != nil {
			return Result[T]{err: stored(err)}
		}
	}
	return r
}

// MapErr applies f to the error of a failure. If f returns nil, the Result
// stays a failure and reports [ErrUnset].
func (r Result[T]) MapErr(f func(error) error) Result[T] {
	if _, ok := r.err.(success); !ok {
		r.err = stored(f(reported(r.err)))
	}
	return r
}

// Wrap turns the error of a failure into "message: cause", which unwraps to
// the cause. The message is plain text, not a format.
func (r Result[T]) Wrap(message string) Result[T] {
	r.err = wrap(message, r.err)
	return r
}

func wrap(message string, err error) error {
	if _, ok := err.(success); ok {
		return err
	}
	return fmt.Errorf("%s: %w", message, reported(err))
}

// Or returns r if it is a success, and otherwise other.
func (r Result[T]) Or(other Result[T]) Result[T] {
	if _, ok := r.err.(success); ok {
		return r
	}
	return other
}

// OrFunc returns r if it is a success, and otherwise what f makes of the error.
func (r Result[T]) OrFunc(f func(error) Result[T]) Result[T] {
	if _, ok := r.err.(success); ok {
		return r
	}
	return f(reported(r.err))
}

// RecoverIs is like [Result.OrFunc], but calls f only for an error that matches target, as
// [errors.Is] decides. It does not recover a failure that matches [ErrUndo], unless that is the target.
//
// An error of several failures, such as a traversal's or one from [errors.Join], must match by
// itself or in each of them. One [fmt.Errorf] with two %w is one failure, which matches if either does.
func (r Result[T]) RecoverIs(target error, f func(error) Result[T]) Result[T] {
	if err := r.Err(); err != nil && isRecoveredBy(err, target) {
		return f(err)
	}
	return r
}

// RecoverAs is like [Result.RecoverIs], but for an error that holds an E, as [errors.As] decides.
// Of several failures that each hold one, f gets the first.
// It does not recover a failure that matches [ErrUndo].
func (r Result[T]) RecoverAs[E error](f func(E) Result[T]) Result[T] {
	if match, ok := errors.AsType[E](r.Err()); ok && !undoFailed(r.err) && errtree.Every(r.Err(), isItselfA[E]) {
		return f(match)
	}
	return r
}

// WhatIf calls f with the value of a success, and returns r.
func (r Result[T]) WhatIf(f func(T)) Result[T] {
	if _, ok := r.err.(success); ok {
		f(r.value)
	}
	return r
}

// WhatIfNot calls f with the error of a failure, and returns r.
func (r Result[T]) WhatIfNot(f func(error)) Result[T] {
	if _, ok := r.err.(success); !ok {
		f(reported(r.err))
	}
	return r
}

package result

import (
	"fmt"
	"iter"
)

// IsOk reports whether r is a success.
func (r Result[T]) IsOk() bool {
	_, ok := r.err.(success)
	return ok
}

// IsErr reports whether r is a failure.
func (r Result[T]) IsErr() bool {
	_, ok := r.err.(success)
	return !ok
}

// Get returns the value and nil, or the zero T and an error that is never nil.
func (r Result[T]) Get() (T, error) {
	if _, ok := r.err.(success); ok {
		return r.value, nil
	}
	return r.value, reported(r.err)
}

// Err returns the error of a failure, and nil for a success.
func (r Result[T]) Err() error {
	if _, ok := r.err.(success); ok {
		return nil
	}
	return reported(r.err)
}

// MustGet returns the value. On a failure it panics with an error that wraps
// the failure's own.
func (r Result[T]) MustGet() T {
	if _, ok := r.err.(success); !ok {
		panicWith(r.err)
	}
	return r.value
}

func panicWith(err error) {
	panic(fmt.Errorf("result: MustGet on a failure: %w", reported(err)))
}

// OrZero returns the value, or the zero T on a failure.
func (r Result[T]) OrZero() T {
	return r.value
}

// Otherwise returns the value, or fallback on a failure.
func (r Result[T]) Otherwise(fallback T) T {
	if _, ok := r.err.(success); ok {
		return r.value
	}
	return fallback
}

// OtherwiseFunc returns the value, or what f makes of the error on a failure.
func (r Result[T]) OtherwiseFunc(f func(error) T) T {
	if _, ok := r.err.(success); ok {
		return r.value
	}
	return f(reported(r.err))
}

// Fold returns onOk of the value, or onErr of the error.
func (r Result[T]) Fold[U any](onOk func(T) U, onErr func(error) U) U {
	if _, ok := r.err.(success); ok {
		return onOk(r.value)
	}
	return onErr(reported(r.err))
}

// All returns an iterator that yields the value once, or nothing on a failure.
func (r Result[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		if r.IsOk() {
			yield(r.value)
		}
	}
}

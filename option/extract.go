package option

import (
	"errors"
	"iter"

	"github.com/otherwise/otherwise/result"
)

var errMustGet = errors.New("option: MustGet on None")

// IsSome reports whether o holds a value.
func (o Option[T]) IsSome() bool {
	return o.ok
}

// IsNone reports whether o holds nothing.
func (o Option[T]) IsNone() bool {
	return !o.ok
}

// Get returns the value and true, or the zero T and false.
func (o Option[T]) Get() (T, bool) {
	return o.value, o.ok
}

// MustGet returns the value. On None it panics with an error.
func (o Option[T]) MustGet() T {
	if !o.ok {
		panic(errMustGet)
	}
	return o.value
}

// OrZero returns the value, or the zero T on None.
func (o Option[T]) OrZero() T {
	return o.value
}

// Ptr returns a pointer to a copy of the value, or nil on None.
func (o Option[T]) Ptr() *T {
	if o.ok {
		return new(o.value)
	}
	return nil
}

// Otherwise returns the value, or fallback on None.
func (o Option[T]) Otherwise(fallback T) T {
	if o.ok {
		return o.value
	}
	return fallback
}

// OtherwiseFunc returns the value, or f() on None.
func (o Option[T]) OtherwiseFunc(f func() T) T {
	if o.ok {
		return o.value
	}
	return f()
}

// Fold returns onSome of the value, or onNone().
func (o Option[T]) Fold[U any](onSome func(T) U, onNone func() U) U {
	if o.ok {
		return onSome(o.value)
	}
	return onNone()
}

// OkOr returns the value as a success, or a failure with err on None. With a
// nil err it still fails, and reports [result.ErrUnset].
func (o Option[T]) OkOr(err error) result.Result[T] {
	if o.ok {
		return result.Ok(o.value)
	}
	return result.Err[T](err)
}

// OkOrFunc is like [Option.OkOr], but calls f for the error only on None.
func (o Option[T]) OkOrFunc(f func() error) result.Result[T] {
	if o.ok {
		return result.Ok(o.value)
	}
	return result.Err[T](f())
}

// Traverse applies f, which can fail, to the value. None gives Ok(None), so
// Traverse validates an optional field.
func (o Option[T]) Traverse[U any](f func(T) result.Result[U]) result.Result[Option[U]] {
	if o.ok {
		return f(o.value).Map(Some[U])
	}
	return result.Ok(Option[U]{})
}

// All returns an iterator that yields the value once, or nothing on None.
func (o Option[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		if o.ok {
			yield(o.value)
		}
	}
}

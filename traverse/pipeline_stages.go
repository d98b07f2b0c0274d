package traverse

import "github.com/otherwise/otherwise/result"

// Map applies f to each value.
func (p Pipeline[In, T]) Map[U any](f func(T) U) Pipeline[In, U] {
	return p.then(func(_ *run, next receiver[U]) receiver[T] {
		return receiver[T]{func(v T) bool { return next.value(f(v)) }, next.bypass}
	})
}

// Try is like [Pipeline.FlatMap], but f is an ordinary Go function that returns an error.
func (p Pipeline[In, T]) Try[U any](f func(T) (U, error)) Pipeline[In, U] {
	return p.then(func(r *run, next receiver[U]) receiver[T] {
		return receiver[T]{func(v T) bool {
			u, err := f(v)
			if err != nil {
				return next.dropped(r.fail(*r.index, err))
			}
			return next.value(u)
		}, next.bypass}
	})
}

// FlatMap goes on with the Result that f makes of each value.
func (p Pipeline[In, T]) FlatMap[U any](f func(T) result.Result[U]) Pipeline[In, U] {
	return p.Try(func(v T) (U, error) { return f(v).Get() })
}

// Check fails each element for which f returns an error.
//
//go:noinline
func (p Pipeline[In, T]) Check(f func(T) error) Pipeline[In, T] {
	return p.then(func(r *run, next receiver[T]) receiver[T] {
		return receiver[T]{func(v T) bool {
			if err := f(v); err != nil {
				return next.dropped(r.fail(*r.index, err))
			}
			return next.value(v)
		}, next.bypass}
	})
}

// Filter hands on only the values for which keep returns true. The others count as
// filtered, and are not failures.
//
//go:noinline
func (p Pipeline[In, T]) Filter(keep func(T) bool) Pipeline[In, T] {
	return p.then(func(r *run, next receiver[T]) receiver[T] {
		return receiver[T]{func(v T) bool {
			if !keep(v) {
				return next.dropped(r.filter())
			}
			return next.value(v)
		}, next.bypass}
	})
}

// WhatIf calls f with each value, and hands it on.
//
//go:noinline
func (p Pipeline[In, T]) WhatIf(f func(T)) Pipeline[In, T] {
	return p.Filter(func(v T) bool { f(v); return true })
}

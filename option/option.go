package option

import (
	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/result"
)

// Option holds either a value of type T or nothing.
// The zero Option is None.
type Option[T any] struct {
	value T // the zero T for None; first, because GORM types a column by it

	// The tags make viper and koanf refuse a table, which they would otherwise read as None.
	ok bool `mapstructure:",squash" koanf:",squash"`
}

// Some returns an Option that holds v, even if v is nil or zero.
func Some[T any](v T) Option[T] {
	return Option[T]{v, true}
}

// None returns an Option that holds nothing.
func None[T any]() Option[T] {
	return Option[T]{}
}

// Of returns Some(v) if ok is true, and otherwise None.
// It takes a call's two results directly: Of(os.LookupEnv(key)).
func Of[T any](v T, ok bool) Option[T] {
	if ok {
		return Option[T]{v, true}
	}
	return Option[T]{}
}

// FromPtr returns a copy of what p points to, or None if p is nil.
func FromPtr[T any](p *T) Option[T] {
	if p == nil {
		return Option[T]{}
	}
	return Option[T]{*p, true}
}

// FromResult returns the value of a success, or None for a failure.
// It drops the error.
func FromResult[T any](r result.Result[T]) Option[T] {
	return Option[T]{r.OrZero(), r.IsOk()}
}

// NonZero returns Some(v), or None if v is the zero T, such as "", 0 or nil.
// A time goes by its IsZero method, whatever its zone.
func NonZero[T comparable](v T) Option[T] {
	return inline.Call(func() Option[T] {
		if shape.IsZeroTime(v) {
			return Option[T]{}
		}
		return Of(v, v != *new(T))
	})
}

// NonEmpty returns Some(s), or None if s has no elements.
func NonEmpty[S ~[]E, E any](s S) Option[S] {
	return Of(s, len(s) > 0)
}

// NonEmptyMap returns Some(m), or None if m has no entries.
func NonEmptyMap[M ~map[K]V, K comparable, V any](m M) Option[M] {
	return Of(m, len(m) > 0)
}

// Lookup returns m[key], or None if m has no such key.
func Lookup[M ~map[K]V, K comparable, V any](m M, key K) Option[V] {
	v, ok := m[key]
	return Option[V]{v, ok}
}

// At returns s[i], or None if i is negative or past the end.
func At[S ~[]E, E any](s S, i int) Option[E] {
	if i < 0 || i >= len(s) {
		return Option[E]{}
	}
	return Option[E]{s[i], true}
}

// As returns x as a T, or None if x is nil, a nil pointer, or not a T.
func As[T any](x any) Option[T] {
	v, ok := x.(T)
	if shape.IsNil(x) {
		return Option[T]{}
	}
	return Option[T]{v, ok}
}

// When returns Some(f()) if cond is true, and otherwise None without calling f.
func When[T any](cond bool, f func() T) Option[T] {
	if cond {
		return Option[T]{f(), true}
	}
	return Option[T]{}
}

// Is returns o if it holds v, and otherwise None.
func Is[T comparable](o Option[T], v T) Option[T] {
	if o.ok && o.value == v {
		return o
	}
	return Option[T]{}
}

// Flatten removes one level of nesting.
func Flatten[T any](o Option[Option[T]]) Option[T] {
	return o.value
}

package either

import (
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// Either holds either a Left of type L or a Right of type R, the success side.
// The zero Either is a Left that holds the zero L.
type Either[L, R any] struct {
	left  L // the zero L for a Right
	right R // the zero R for a Left

	// The tags make viper and koanf refuse a table, which they would otherwise read as a zero Left.
	isRight bool `mapstructure:",squash" koanf:",squash"`
}

// Left returns an Either that holds v on the left side.
func Left[L, R any](v L) Either[L, R] {
	return Either[L, R]{left: v}
}

// Right returns an Either that holds v on the right side, the success side.
func Right[L, R any](v R) Either[L, R] {
	return Either[L, R]{right: v, isRight: true}
}

// FromResult returns the value of a success as a Right, or the error of a
// failure as a Left.
func FromResult[T any](r result.Result[T]) Either[error, T] {
	v, err := r.Get()
	return Either[error, T]{err, v, err == nil}
}

// FromOption returns the value of o as a Right, or Left(left) on None.
func FromOption[L, R any](o option.Option[R], left L) Either[L, R] {
	if v, ok := o.Get(); ok {
		return Right[L](v)
	}
	return Either[L, R]{left: left}
}

// ToResult returns a Right as a success, and a Left as a failure. A Left that
// holds a nil error still fails, and reports [result.ErrUnset].
func ToResult[L error, R any](e Either[L, R]) result.Result[R] {
	if e.isRight {
		return result.Ok(e.right)
	}
	return result.Err[R](e.left)
}

// Flatten removes one level of nesting.
func Flatten[L, R any](e Either[L, Either[L, R]]) Either[L, R] {
	if e.isRight {
		return e.right
	}
	return Either[L, R]{left: e.left}
}

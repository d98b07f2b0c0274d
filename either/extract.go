package either

import (
	"iter"

	"github.com/otherwise/otherwise/option"
)

// IsLeft reports whether e is a Left.
func (e Either[L, R]) IsLeft() bool {
	return !e.isRight
}

// IsRight reports whether e is a Right.
func (e Either[L, R]) IsRight() bool {
	return e.isRight
}

// Left returns the left value, or None on a Right.
func (e Either[L, R]) Left() option.Option[L] {
	return option.Of(e.left, !e.isRight)
}

// Right returns the right value, or None on a Left.
func (e Either[L, R]) Right() option.Option[R] {
	return option.Of(e.right, e.isRight)
}

// Otherwise returns the right value, or fallback on a Left.
func (e Either[L, R]) Otherwise(fallback R) R {
	if e.isRight {
		return e.right
	}
	return fallback
}

// OtherwiseFunc returns the right value, or what f makes of the left one.
func (e Either[L, R]) OtherwiseFunc(f func(L) R) R {
	if e.isRight {
		return e.right
	}
	return f(e.left)
}

// Fold returns onLeft of the left value, or onRight of the right one.
func (e Either[L, R]) Fold[U any](onLeft func(L) U, onRight func(R) U) U {
	if e.isRight {
		return onRight(e.right)
	}
	return onLeft(e.left)
}

// All returns an iterator that yields the right value once, or nothing on a Left.
func (e Either[L, R]) All() iter.Seq[R] {
	return e.Right().All()
}

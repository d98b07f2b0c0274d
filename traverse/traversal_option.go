package traverse

import (
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/option"
)

// SequenceOption returns all the values, or None if any Option is None.
func SequenceOption[T any](os []option.Option[T]) option.Option[[]T] {
	return SliceOption(os, identity)
}

// SliceOption applies f to each element, and returns the values in order.
// It stops at the first None.
func SliceOption[A, B any](xs []A, f func(A) option.Option[B]) option.Option[[]B] {
	return option.Of(collect(xs, func(x A) (B, bool) { return f(x).Get() }))
}

// FilterMap applies f to every element, and returns the values that are there.
func FilterMap[A, B any](xs []A, f func(A) option.Option[B]) []B {
	return lo.FilterMap(xs, func(x A, _ int) (B, bool) { return f(x).Get() })
}

// FindMap returns the first Some that f gives, and stops there.
func FindMap[A, B any](xs []A, f func(A) option.Option[B]) option.Option[B] {
	for _, x := range xs {
		if found := f(x); found.IsSome() {
			return found
		}
	}
	return option.None[B]()
}

// collect returns the values of f in order, or false as soon as f does.
func collect[A, B any](xs []A, f func(A) (B, bool)) ([]B, bool) {
	out := []B{}
	for i, x := range xs {
		v, ok := f(x)
		if !ok {
			return nil, false
		}
		if i == 0 {
			out = make([]B, len(xs))
		}
		out[i] = v
	}
	return out, true
}

func identity[T any](v T) T { return v }

package traverse

import (
	"github.com/otherwise/otherwise/result"
)

// Sequence turns a slice of Results into a Result of a slice.
// It stops at the first failure.
func Sequence[T any](rs []result.Result[T]) result.Result[[]T] {
	return first.Sequence(rs)
}

// Sequence is [Sequence], going on after a failure as far as p allows.
func (p Policy) Sequence[T any](rs []result.Result[T]) result.Result[[]T] {
	return p.Slice(rs, func(r result.Result[T]) result.Result[T] { return r })
}

// Slice applies f to each element, and returns the values in order.
// It stops at the first failure.
func Slice[A, B any](xs []A, f func(A) result.Result[B]) result.Result[[]B] {
	return first.Slice(xs, f)
}

// Slice is [Slice], going on after a failure as far as p allows.
func (p Policy) Slice[A, B any](xs []A, f func(A) result.Result[B]) result.Result[[]B] {
	c := collector{policy: p}
	out := []B{}
	for i, x := range xs {
		v, err := f(x).Get()
		if err != nil {
			if c.add(i, err) {
				break
			}
		} else if !c.failed() {
			if i == 0 {
				out = make([]B, len(xs)) // not sooner: input that fails at once needs none
			}
			out[i] = v
		}
	}
	return result.Of(out, c.err())
}

// Each calls f with each element. It stops at the first failure.
func Each[A any](xs []A, f func(A) error) error {
	return first.Each(xs, f)
}

// Each is [Each], going on after a failure as far as p allows.
func (p Policy) Each[A any](xs []A, f func(A) error) error {
	c := collector{policy: p}
	for i, x := range xs {
		if err := f(x); err != nil && c.add(i, err) {
			break
		}
	}
	return c.err()
}

// Fold threads a state through the elements, starting from initial.
// It stops at the first failure.
func Fold[A, S any](xs []A, initial S, f func(S, A) result.Result[S]) result.Result[S] {
	state := initial
	err := Each(xs, func(x A) (err error) {
		state, err = f(state, x).Get()
		return err
	})
	return result.Of(state, err)
}

// Partition applies f to every element. It returns the values of those that
// succeed, and an [*Error] with every failure, or nil if there is none.
func Partition[A, B any](xs []A, f func(A) result.Result[B]) ([]B, error) {
	good := make([]B, 0, len(xs))
	err := Policy{}.Each(xs, func(x A) error {
		v, err := f(x).Get()
		if err == nil {
			good = append(good, v)
		}
		return err
	})
	return good, err
}

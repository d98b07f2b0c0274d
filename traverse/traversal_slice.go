package traverse

import (
	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/result"
)

// Sequence turns a slice of Results into a Result of a slice.
// It stops at the first failure.
func Sequence[T any](rs []result.Result[T]) result.Result[[]T] {
	return first.Sequence(rs)
}

// Sequence is like the function [Sequence], but goes on after a failure as far as p allows.
func (p Policy) Sequence[T any](rs []result.Result[T]) result.Result[[]T] {
	// Not through Slice, whose call for each element would cost more than the copy.
	if len(rs) > 0 && rs[0].IsErr() {
		return result.Err[[]T](p.failuresFrom(rs, 0)) // before the output is allocated
	}
	out := make([]T, len(rs))
	for i := range rs {
		if rs[i].IsErr() {
			return result.Err[[]T](p.failuresFrom(rs, i))
		}
		out[i] = rs[i].OrZero()
	}
	return result.Ok(out)
}

// failuresFrom takes over from Sequence at the first failure. It looks at every Result, since
// each has run already, and an undo may have failed in it.
//
//go:noinline
func (p Policy) failuresFrom[T any](rs []result.Result[T], start int) error {
	return p.collectAll(start, len(rs), func(i int) error { return rs[i].Err() })
}

func (p Policy) collectAll(start, end int, errAt func(int) error) error {
	c, stopped := collector{policy: p}, false
	for i := start; i < end; i++ {
		switch err := errAt(i); {
		case err == nil:
		case !stopped:
			stopped = c.add(i, err)
		case undoFailed(err):
			c.leaveOut(i, err)
		}
	}
	return c.err()
}

// Slice applies f to each element, and returns the values in order.
// It stops at the first failure.
func Slice[A, B any](xs []A, f func(A) result.Result[B]) result.Result[[]B] {
	return first.Slice(xs, f)
}

// Slice is like the function [Slice], but goes on after a failure as far as p allows.
func (p Policy) Slice[A, B any](xs []A, f func(A) result.Result[B]) result.Result[[]B] {
	// Inlined, so that f is a direct call, or is inlined itself.
	return inline.Call(func() result.Result[[]B] {
		if len(xs) == 0 {
			return result.Ok([]B{})
		}
		// The first element stands apart, so that input which fails at once needs
		// no output. That is for the benchmark row SliceFailsFirst.
		head := f(xs[0])
		if head.IsErr() {
			return result.Err[[]B](p.rest(xs, 0, head.Err(), f))
		}
		out := make([]B, len(xs))
		out[0] = head.OrZero()
		for i := 1; i < len(out); i++ {
			r := f(xs[i])
			if r.IsErr() {
				return result.Err[[]B](p.rest(xs, i, r.Err(), f))
			}
			out[i] = r.OrZero()
		}
		return result.Ok(out)
	})
}

// rest takes over from Slice once xs[i] has failed with err.
//
//go:noinline
func (p Policy) rest[A, B any](xs []A, i int, err error, f func(A) result.Result[B]) error {
	return p.goOn(i, len(xs), err, func(i int) error { return f(xs[i]).Err() })
}

// goOn takes err as the failure at index i, and goes on towards end as far as p allows.
func (p Policy) goOn(i, end int, err error, errAt func(int) error) error {
	c := collector{policy: p}
	for ; (err == nil || !c.add(i, err)) && i+1 < end; i++ {
		err = errAt(i + 1)
	}
	return c.err()
}

// Each calls f with each element. It stops at the first failure.
func Each[A any](xs []A, f func(A) error) error {
	return first.Each(xs, f)
}

// Each is like the function [Each], but goes on after a failure as far as p allows.
func (p Policy) Each[A any](xs []A, f func(A) error) error {
	for i, x := range xs {
		if err := f(x); err != nil {
			return p.goOn(i, len(xs), err, func(i int) error { return f(xs[i]) })
		}
	}
	return nil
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
// succeed, and an [*Error] with every failure, or nil if there is none. An
// [Abort] stops it, and is returned with the values so far.
func Partition[A, B any](xs []A, f func(A) result.Result[B]) ([]B, error) {
	good := make([]B, 0, len(xs))
	var c collector
	for i, x := range xs {
		if r := f(x); r.IsOk() {
			good = append(good, r.OrZero())
		} else if c.add(i, r.Err()) {
			break
		}
	}
	return good, c.err()
}

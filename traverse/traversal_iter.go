package traverse

import (
	"iter"

	"github.com/otherwise/otherwise/result"
)

// Iter applies f to each element of an iterator, and returns the values in
// order. It stops at the first failure, and pulls nothing more.
func Iter[A, B any](xs iter.Seq[A], f func(A) result.Result[B]) result.Result[[]B] {
	return first.Iter(xs, f)
}

// Iter is like the function [Iter], but goes on after a failure as far as p allows.
func (p Policy) Iter[A, B any](xs iter.Seq[A], f func(A) result.Result[B]) result.Result[[]B] {
	return p.Stream(func(yield func(A, error) bool) {
		if xs != nil {
			xs(func(x A) bool { return yield(x, nil) })
		}
	}, f)
}

// Stream is like [Iter], but the source can fail. An error from the source is the
// failure of that element, and f is not called for it.
func Stream[A, B any](xs iter.Seq2[A, error], f func(A) result.Result[B]) result.Result[[]B] {
	return first.Stream(xs, f)
}

// Stream is like the function [Stream], but goes on after a failure as far as p allows. A source
// that cannot go on after an error must end itself.
func (p Policy) Stream[A, B any](xs iter.Seq2[A, error], f func(A) result.Result[B]) result.Result[[]B] {
	c := collector{policy: p}
	out := []B{}
	c.drain(xs, func(x A) error {
		v, err := f(x).Get()
		if err == nil && !c.failed() {
			out = append(out, v)
		}
		return err
	})
	return result.Of(out, c.err())
}

// Drain is like [Stream], but f returns only an error. It keeps no element,
// so its memory is constant. It stops at the first failure.
func Drain[A any](xs iter.Seq2[A, error], f func(A) error) error {
	return first.Drain(xs, f)
}

// Drain is like the function [Drain], but goes on after a failure as far as p allows. Its memory
// grows with the failures alone, which [UpTo] bounds.
func (p Policy) Drain[A any](xs iter.Seq2[A, error], f func(A) error) error {
	c := collector{policy: p}
	c.drain(xs, f)
	return c.err()
}

func (c *collector) drain[A any](xs iter.Seq2[A, error], f func(A) error) {
	if xs == nil {
		return
	}
	i := 0
	for x, err := range xs {
		if err == nil {
			err = f(x)
		}
		if err != nil && c.add(i, err) {
			return
		}
		i++
	}
}

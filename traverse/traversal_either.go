package traverse

import "github.com/otherwise/otherwise/either"

// SequenceEither returns all the right values, or the first Left unchanged.
func SequenceEither[L, R any](es []either.Either[L, R]) either.Either[L, []R] {
	return SliceEither(es, identity)
}

// SliceEither applies f to each element, and returns the right values in
// order. It stops at the first Left, and returns that unchanged.
func SliceEither[A, L, B any](xs []A, f func(A) either.Either[L, B]) either.Either[L, []B] {
	var last either.Either[L, B]
	out, ok := collect(xs, func(x A) (B, bool) {
		last = f(x)
		return last.Right().Get()
	})
	if !ok {
		return either.Left[L, []B](last.Left().OrZero())
	}
	return either.Right[L](out)
}

// PartitionEither applies f to every element, and returns the left values and
// the right values, each in order.
func PartitionEither[A, L, R any](xs []A, f func(A) either.Either[L, R]) ([]L, []R) {
	lefts, rights := []L{}, []R{}
	for _, x := range xs {
		f(x).
			WhatIf(func(r R) { rights = append(rights, r) }).
			WhatIfNot(func(l L) { lefts = append(lefts, l) })
	}
	return lefts, rights
}

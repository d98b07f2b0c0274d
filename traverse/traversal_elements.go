package traverse

import (
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

// Elements is like [Policy.Slice], but for a list in a JSON request. An element that is null or has
// the wrong type fails, and parse gets each of the others.
// It returns a function, as a rule does, so
// it fits FlatMap, IfSent, and Elements itself for a list of lists.
//
// [UpTo] bounds the failures, and not the list. Bound that first, with [rule.Count].
func (p Policy) Elements[A, B any](parse func(A) result.Result[B]) func([]rule.JSON[A]) result.Result[[]B] {
	return func(elements []rule.JSON[A]) result.Result[[]B] {
		return p.Slice(elements, func(element rule.JSON[A]) result.Result[B] { return element.Result().FlatMap(parse) })
	}
}

package traverse

import (
	"slices"
	"sync/atomic"
)

// shortPath is the most steps that are simply copied when a path grows.
const shortPath = 32

// room is the array of a long path, with space in front for the steps to come.
// Copying at each level would cost the square of the depth.
//
// A Path has no field to keep it in, so it is the element after the last step,
// within the slice's capacity.
type room struct {
	steps []any
	taken atomic.Int64 // the length of the longest path in steps
}

// prepend returns inner with step in front, or as it is if step is nil. It
// leaves inner unchanged.
func prepend(step any, inner Path) Path {
	n := len(inner)
	switch {
	case step == nil && n <= shortPath:
		return slices.Clip(slices.Clone(inner))
	case step == nil:
		return inner
	case n < shortPath:
		return append(append(make(Path, 0, 1+n), step), inner...)
	}

	var r *room
	if cap(inner) == n+1 {
		r, _ = inner[:n+1][n].(*room)
	}
	// An error may be used twice, even at once. Only one use gets the next slot.
	if r == nil || n+1 == len(r.steps) || !r.taken.CompareAndSwap(int64(n), int64(n+1)) {
		r = &room{steps: make([]any, 2*n+1)}
		copy(r.steps[n:], inner)
		r.steps[2*n] = r
		r.taken.Store(int64(n + 1))
	}
	end := len(r.steps) - 1
	r.steps[end-n-1] = step
	return r.steps[end-n-1 : end]
}

// Package prepend puts a step in front of a path in amortised constant time.
//
// A failure's path gains one step at each level on its way outward. Copying it each
// time would cost the square of the depth. So a long path lives at the end of an array
// that has free slots in front, and grows into them as append grows into the slots
// behind a slice.
//
// A path is a plain slice, with no field in which to keep its array. The array's last
// element holds a *buffer, just past the path's length and within its capacity:
//
//	[ free  free  step  step  step  *buffer ]
//	              └─── the path ──┘
//
// The invariants are these:
//
//   - A slot is written once, before any path includes it. So no path ever changes.
//   - All the paths in an array end at the same place, and only the longest may grow
//     in place. Any other is copied to a new array.
//
// No goroutine owns an array, since one error may be wrapped by several at once. They
// compete for the next slot by a compare-and-swap, and those that lose make a copy.
package prepend

import (
	"slices"
	"sync/atomic"
)

// shortPath is the most steps that are simply copied. The comment on traverse.Path
// promises that such a path shares no memory.
const shortPath = 32

// buffer describes the array of a long path.
type buffer struct {
	slots   []any        // the whole array
	longest atomic.Int64 // the length of the longest path in it
}

// Step returns path with step in front, or the same steps if step is nil. It leaves
// path unchanged.
func Step(step any, path []any) []any {
	n := len(path)
	switch {
	case step == nil && n <= shortPath:
		return slices.Clip(slices.Clone(path))
	case step == nil:
		return path
	case n < shortPath:
		return append(append(make([]any, 0, 1+n), step), path...)
	}

	b := claimSlot(path)
	if b == nil {
		b = &buffer{slots: make([]any, 2*n+1)}
		copy(b.slots[n:], path)
		b.slots[2*n] = b
		b.longest.Store(int64(n + 1))
	}
	end := len(b.slots) - 1
	b.slots[end-n-1] = step
	return b.slots[end-n-1 : end]
}

// claimSlot returns the buffer of path if it has won the slot in front of it, or nil.
func claimSlot(path []any) *buffer {
	n := len(path)
	if cap(path) != n+1 {
		return nil
	}
	b, _ := path[:n+1][n].(*buffer)
	if b == nil || n+1 == len(b.slots) || !b.longest.CompareAndSwap(int64(n), int64(n+1)) {
		return nil
	}
	return b
}

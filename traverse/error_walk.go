package traverse

import (
	"iter"
	"math"

	"github.com/otherwise/otherwise/internal/errtree"
)

// An error is a tree. Its inner nodes are lists (*Error), wrappers and joins, and only
// a list adds steps to the path. This file has the one walk of that tree, on which
// every question about an error stands.
//
// The walk visits each node once, parents first and in order. It allocates nothing, and
// calls no method on a nil pointer. It builds no paths either, since most callers need
// none: one that does calls position.path at every node.

// position is where an error stands in a tree. It is small enough to stay in registers,
// because every failure of a traversal is walked.
type position struct {
	depth  int   // how many nodes are above it
	above  int   // the length of its parent's path
	steps  *Path // what its parent adds to that, or nil if the parent is no list
	isLeaf bool  // it holds no other error
}

// path returns the whole path to p. It overwrites previous, which must be what it
// returned for the node before this one in the walk.
func (p position) path(previous Path) Path {
	if p.steps == nil {
		return previous[:p.above]
	}
	return append(previous[:p.above], *p.steps...)
}

// walk yields err and everything in it.
func walk(err error) iter.Seq2[error, position] {
	return walkLists(err, math.MaxInt)
}

// walkLists is walk, but opens only that many levels of lists.
func walkLists(err error, levels int) iter.Seq2[error, position] {
	return func(yield func(error, position) bool) { visit(err, position{}, levels, yield) }
}

// visit yields err and what is below it. It reports false once yield has.
func visit(err error, at position, levels int, yield func(error, position) bool) bool {
	below := position{depth: at.depth + 1, above: at.above}
	if at.steps != nil {
		below.above += len(*at.steps)
	}

	if list, ok := err.(*Error); ok {
		at.isLeaf = list == nil || len(list.Failures) == 0
		more := yield(err, at)
		for i := 0; more && !at.isLeaf && levels > 0 && i < len(list.Failures); i++ {
			below.steps = &list.Failures[i].Path
			more = visit(list.Failures[i].Err, below, levels-1, yield)
		}
		return more
	}

	one, many := errtree.Causes(err)
	if one != nil {
		return yield(err, at) && visit(one, below, levels, yield)
	}
	at.isLeaf = len(many) == 0
	more := yield(err, at)
	for i := 0; more && i < len(many); i++ {
		more = visit(many[i], below, levels, yield)
	}
	return more
}

// find returns the first E in err.
func find[E error](err error) (match E, ok bool) {
	for cause := range walk(err) {
		if match, ok = cause.(E); ok {
			break
		}
	}
	return match, ok
}

// holdsList reports whether there is an *Error in err.
func holdsList(err error) bool {
	_, ok := find[*Error](err)
	return ok
}

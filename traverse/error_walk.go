package traverse

import (
	"iter"
	"math"
	"slices"

	"github.com/otherwise/otherwise/internal/unwrap"
)

// An error is a tree. Its inner nodes are lists (*Error), wrappers and joins, and only
// a list adds steps to the path. This file has the one walk of that tree, on which
// every question about an error stands.
//
// The walk visits each node once, parents first and in order. It allocates nothing, and
// calls no method on a nil pointer. It builds no paths either, since most callers need
// none: one that does passes every node to node.path.

// node is one error in a tree.
type node struct {
	err    error
	isLeaf bool // it holds no other error
	depth  int  // how many nodes are above it
	lists  int  // how many of those are lists

	above int  // the length of its parent's path
	steps Path // what its parent adds to that, if the parent is a list
}

// path returns the whole path of n. It overwrites previous, which must be what it
// returned for the node before n in the walk.
func (n node) path(previous Path) Path {
	return append(previous[:n.above], n.steps...)
}

// walk yields err and everything in it.
func walk(err error) iter.Seq[node] {
	return walkLists(err, math.MaxInt)
}

// walkLists is walk, but opens only that many levels of lists.
func walkLists(err error, levels int) iter.Seq[node] {
	return func(yield func(node) bool) { visit(&node{err: err}, levels, yield) }
}

// visit yields n and what is below it. It reports false once yield has.
func visit(n *node, levels int, yield func(node) bool) bool {
	child := node{depth: n.depth + 1, lists: n.lists, above: n.above + len(n.steps)}

	if list, ok := n.err.(*Error); ok {
		n.isLeaf = list == nil || len(list.Failures) == 0
		more := yield(*n)
		if child.lists++; n.isLeaf || child.lists > levels {
			return more
		}
		for i := 0; more && i < len(list.Failures); i++ {
			child.err, child.steps = list.Failures[i].Err, list.Failures[i].Path
			more = visit(&child, levels, yield)
		}
		return more
	}

	one, many := unwrap.Causes(n.err)
	n.isLeaf = one == nil && !slices.ContainsFunc(many, func(cause error) bool { return cause != nil })
	more := yield(*n)
	if one != nil {
		many = []error{one}
	}
	for i := 0; more && i < len(many); i++ {
		if child.err = many[i]; child.err != nil {
			more = visit(&child, levels, yield)
		}
	}
	return more
}

// find returns the first E in err.
func find[E error](err error) (match E, ok bool) {
	for n := range walk(err) {
		if match, ok = n.err.(E); ok {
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

package traverse

import "slices"

// Failures returns every located failure in err, through wrappers and joins at
// any level, with whole paths. A part of err that holds no [*Error] is one
// failure, with the path that leads to it.
//
// It returns nil if err holds no *Error, holds an [Abort], or is from a run that
// its context cut short.
//
// It is for logs and reports, and lists causes of every kind. To find what a client
// may see, use [Violations].
func Failures(err error) []Failure {
	tree := markLists(err)
	if len(tree) == 0 || !tree[0].holdsList {
		return nil
	}
	var failures []Failure
	var path Path
	for _, n := range tree {
		path = n.path(path)
		// A failure is a whole branch without a list. An empty list is one too, since an
		// error must not vanish.
		if n.holdsList && n.isLeaf || !n.holdsList && tree[n.parent].holdsList {
			failures = append(failures, Failure{clonePath(path), n.err})
		}
	}
	return failures
}

// markedNode is a node that knows whether it is a list, or has one below it.
type markedNode struct {
	err error
	position
	parent    int // its index in the tree; the root is its own parent
	holdsList bool
}

// markLists returns the nodes of err in the order of the walk, or nil if err is no
// verdict on the input.
func markLists(err error) (tree []markedNode) {
	ancestors := []int{0} // at each depth, the parent of a node there
	for cause, at := range walk(err) {
		tree = append(tree, markedNode{err: cause, position: at, parent: ancestors[at.depth]})
		ancestors = append(ancestors[:at.depth+1], len(tree)-1)
		switch cause.(type) {
		case *abortError, interruptedError:
			return nil
		case *Error:
			for i := len(tree) - 1; !tree[i].holdsList; i = tree[i].parent { // no node is marked twice
				tree[i].holdsList = true
			}
		}
	}
	return tree
}

// clonePath returns a copy with no spare capacity, or nil for the empty path.
func clonePath(path Path) Path {
	return slices.Clip(append(Path(nil), path...))
}

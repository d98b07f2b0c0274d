package traverse

import "github.com/otherwise/otherwise/internal/errtree"

// Package rule keeps the lists and aborts that a user's hook returns. It cannot import
// this package, so it is told here how to handle them.
func init() {
	errtree.FromTraverse = func(err error) bool {
		list, _ := err.(*Error)
		return list != nil || isPrivate(err)
	}
	errtree.Locate = func(pointer string, err error) error {
		if abort, _ := findAbort(err); pointer == "" || abort != nil || !holdsList(err) {
			return err
		}
		return &Error{Failures: []Failure{{parsePointer(pointer), err}}} // one failure, so that the steps are held once
	}
}

package errtree

// Package rule must know the errors of package traverse, which it cannot import. So traverse sets
// these two. A program without traverse has none of its errors, and the defaults are then right.
var (
	// FromTraverse reports whether err itself is a list of failures, an abort, or another wrapper
	// of package traverse that keeps a Violation from the client.
	FromTraverse = func(error) bool { return false }

	// Locate puts the steps of a JSON Pointer in front of the paths of the failures in err.
	// It returns an error with no list in it as it is.
	Locate = func(_ string, err error) error { return err }
)

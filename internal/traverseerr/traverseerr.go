// Package traverseerr lets package rule know the errors of package traverse, which
// it cannot import.
package traverseerr

// Is reports whether err itself is a list of failures, an abort, or another wrapper that
// keeps a Violation from the client. Package traverse sets it.
var Is = func(error) bool { return false }

// Locate puts the steps of a JSON Pointer in front of the paths of the failures in err.
// It returns an error with no list in it as it is. Package traverse sets it.
var Locate = func(_ string, err error) error { return err }

// Package unwrap opens one level of an error.
package unwrap

import "github.com/otherwise/otherwise/internal/nilptr"

// Causes returns what err wraps: the one cause of a wrapper, or the many of a join.
// Unlike package errors, it calls no method on a nil pointer.
func Causes(err error) (one error, many []error) { //nolint:revive,staticcheck // the error is a cause, and no outcome
	switch wrapper := err.(type) {
	case interface{ Unwrap() error }:
		if !nilptr.Is(err) {
			return wrapper.Unwrap(), nil
		}
	case interface{ Unwrap() []error }:
		if !nilptr.Is(err) {
			return nil, wrapper.Unwrap()
		}
	}
	return nil, nil
}

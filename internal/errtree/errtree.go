// Package errtree looks inside errors for the packages that cannot import one another.
package errtree

import (
	"reflect"
	"slices"

	"github.com/otherwise/otherwise/internal/shape"
)

// Causes returns what err wraps: the one cause of a wrapper, or the many of a join, none
// of them nil. Unlike package errors, it calls no method on a nil pointer.
func Causes(err error) (one error, many []error) { //nolint:revive,staticcheck // the error is a cause, and no outcome
	switch wrapper := err.(type) {
	case interface{ Unwrap() error }:
		if !shape.IsNil(err) {
			return wrapper.Unwrap(), nil
		}
	case interface{ Unwrap() []error }:
		if !shape.IsNil(err) {
			return nil, withoutNil(wrapper.Unwrap())
		}
	}
	return nil, nil
}

func withoutNil(errs []error) []error {
	if !slices.Contains(errs, nil) {
		return errs
	}
	return slices.DeleteFunc(slices.Clone(errs), func(err error) bool { return err == nil })
}

// Is is errors.Is by way of Causes, for a target that is not nil.
func Is(err, target error) bool {
	if IsItself(err, target) {
		return true
	}
	one, many := Causes(err)
	return one != nil && Is(one, target) || slices.ContainsFunc(many, func(cause error) bool { return Is(cause, target) })
}

// IsItself is like Is, but does not unwrap err.
func IsItself(err, target error) bool {
	matcher, ok := err.(interface{ Is(error) bool })
	return reflect.TypeOf(target).Comparable() && err == target || ok && !shape.IsNil(err) && matcher.Is(target) //nolint:errorlint // this is the comparison that errors.Is makes
}

package errtree

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// A Hider is a wrapper with no Unwrap, whose Is and As methods search its cause.
type Hider interface{ Hidden() error }

// Separate marks a failure of its own, for a fmt.Errorf that puts it on one line with another.
func Separate(err error) error { return separate{err} }

type separate struct{ error }

func (s separate) Unwrap() error { return s.error }

func isSeparate(err error) bool {
	_, ok := err.(separate)
	return ok
}

// Every reports whether each failure in err matches. An error that matches by itself is one failure, and
// so is one fmt.Errorf, which matches if any of its causes does. Any other error with many causes is
// that many failures.
func Every(err error, matchesItself func(error) bool) bool {
	every := func(cause error) bool { return Every(cause, matchesItself) }
	if hider, ok := err.(Hider); ok {
		return matchesItself(err) && every(hider.Hidden())
	}
	if matchesItself(err) {
		return true
	}
	switch one, many := Causes(err); {
	case one != nil:
		return every(one)
	case len(many) == 0:
		return false
	case reflect.TypeOf(err) == errorfWithCauses && !slices.ContainsFunc(many, isSeparate):
		return slices.ContainsFunc(many, every)
	default:
		return !slices.ContainsFunc(many, func(cause error) bool { return !every(cause) })
	}
}

// errorfWithCauses is the type that fmt.Errorf gives for more than one %w. Package fmt does not export it.
var errorfWithCauses = reflect.TypeOf(fmt.Errorf("%w%w", errors.ErrUnsupported, errors.ErrUnsupported))

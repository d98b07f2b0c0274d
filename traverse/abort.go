package traverse

import (
	"errors"
	"fmt"
	"slices"

	"github.com/otherwise/otherwise/internal/nilptr"
	"github.com/otherwise/otherwise/internal/show"
)

// Abort marks err as no fault of the input, such as a database that is down.
// Abort(nil) is nil.
//
// Wrapped or not, it stops every traversal around it at once, under any policy,
// and a [Record] reports nothing else. What comes out is no [*Error] and holds
// none, so it never passes for a validation failure. It unwraps to the cause,
// and its message has the path: "[2].owner: database down".
func Abort(err error) error {
	if err == nil {
		return nil
	}
	if holdsList(err) {
		err = veiled{err}
	}
	return &aborted{Err: err}
}

// aborted is an abort, and the place where it happened.
type aborted Failure

func (a *aborted) Error() string { return Failure(*a).text(oneLine) }
func (a *aborted) Unwrap() error { return a.Err }

func (a *aborted) Format(f fmt.State, verb rune) {
	format(f, verb, func(cause func(error) string) string { return Failure(*a).text(cause) },
		func() string { return fmt.Sprintf("traverse.Abort(%#v)", Failure(*a)) })
}

// abortIn returns the abort that err holds, located at step, or nil.
func abortIn(step any, err error) *aborted {
	inner, path := findAbort(err, true)
	if inner == nil {
		return nil
	}
	// What is wrapped around an abort stays, unless it has failures of the input.
	if _, bare := err.(*aborted); !bare && !holdsList(err) {
		return &aborted{prepend(step, nil), err}
	}
	if len(path) == 0 {
		return &aborted{prepend(step, inner.Path), inner.Err}
	}
	return &aborted{prepend(step, slices.Concat(path, inner.Path)), inner.Err}
}

// findAbort returns the first abort in err, and its path if a list holds it.
// Only a list made by hand can, so lists within lists are not searched again at
// every level.
func findAbort(err error, inLists bool) (*aborted, Path) {
	for { // every failure comes this way, so a plain wrapper is opened in place
		switch e := err.(type) {
		case *aborted:
			return e, nil
		case *Error:
			if e != nil && inLists {
				for _, f := range e.Failures {
					if found, _ := findAbort(f.Err, false); found != nil {
						return found, f.Path
					}
				}
			}
		case interface{ Unwrap() error }:
			if !nilptr.Is(err) {
				err = e.Unwrap()
				continue
			}
		case interface{ Unwrap() []error }:
			return findAbortAmong(err, inLists)
		}
		return nil, nil
	}
}

func findAbortAmong(joined error, inLists bool) (*aborted, Path) {
	for cause := range causes(joined) {
		if found, path := findAbort(cause, inLists); found != nil {
			return found, path
		}
	}
	return nil, nil
}

// veiled is the cause of an abort that holds an *Error, as when stored data fails
// validation. Everything in it can be matched, but for that.
type veiled struct{ cause error }

func (v veiled) Error() string        { return show.Message(v.cause) }
func (v veiled) Is(target error) bool { return errors.Is(v.cause, target) }

func (v veiled) As(target any) bool {
	_, wantsList := target.(**Error)
	return !wantsList && errors.As(v.cause, target)
}

func (v veiled) Format(f fmt.State, verb rune) {
	show.Text(f, fmt.Sprintf(fmt.FormatString(f, verb), v.cause))
}

package traverse

import (
	"iter"
	"slices"

	"github.com/otherwise/otherwise/internal/nilptr"
)

// Failures returns every located failure in err, through wrappers and joins at
// any level, with whole paths. A branch that holds no [*Error] is one failure
// where it stands.
//
// It returns nil if err holds no *Error, holds an [Abort], or is from a run that
// its context cut short. So a handler answers failures with a 422, and any other
// error with a 500.
func Failures(err error) []Failure {
	var f flattener
	if !f.visit(err) || f.noVerdict {
		return nil
	}
	return f.found
}

// flattener walks an error's tree once.
type flattener struct {
	here      Path
	found     []Failure
	noVerdict bool // the input was not judged to the end
}

// visit adds the failures of err and reports true, if it holds an *Error.
func (f *flattener) visit(err error) (isList bool) {
	switch err := err.(type) {
	case *aborted, interrupted:
		f.noVerdict = true
		return false
	case *Error:
		if err == nil || len(err.Failures) == 0 {
			f.add(err) // an error must not vanish
			return true
		}
		depth := len(f.here)
		for _, failure := range err.Failures {
			if f.here = append(f.here[:depth], failure.Path...); !f.visit(failure.Err) {
				f.add(failure.Err)
			}
		}
		f.here = f.here[:depth]
		return true
	}

	var plain []error // branches that count only if a list stands beside them
	for cause := range causes(err) {
		start := len(f.found)
		if !f.visit(cause) {
			plain = append(plain, cause)
			continue
		}
		isList = true
		f.insert(start, plain)
		plain = nil
	}
	if isList {
		f.insert(len(f.found), plain)
	}
	return isList
}

func (f *flattener) add(err error) {
	f.found = append(f.found, Failure{f.path(), err})
}

func (f *flattener) insert(index int, errs []error) {
	failures := make([]Failure, len(errs))
	for i, err := range errs {
		failures[i] = Failure{f.path(), err}
	}
	f.found = slices.Insert(f.found, index, failures...)
}

func (f *flattener) path() Path {
	return slices.Clip(append(Path(nil), f.here...))
}

// causes yields what err wraps. Unlike package errors, it calls no method on a
// nil pointer.
func causes(err error) iter.Seq[error] {
	return func(yield func(error) bool) {
		switch wrapper := err.(type) {
		case interface{ Unwrap() error }:
			if !nilptr.Is(err) {
				if cause := wrapper.Unwrap(); cause != nil {
					yield(cause)
				}
			}
		case interface{ Unwrap() []error }:
			if !nilptr.Is(err) {
				for _, cause := range wrapper.Unwrap() {
					if cause != nil && !yield(cause) {
						return
					}
				}
			}
		}
	}
}

// find is errors.AsType by way of causes.
func find[E error](err error) (E, bool) {
	match, ok := err.(E)
	if !ok {
		for cause := range causes(err) {
			if match, ok = find[E](cause); ok {
				break
			}
		}
	}
	return match, ok
}

func holdsList(err error) bool {
	_, ok := find[*Error](err)
	return ok
}

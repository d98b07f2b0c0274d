package result

import "errors"

// The clean-ups of a Scope are a stack, which Do empties in a deferred call. Each runs as
// a body of its own, so it may use the Scope, and its exit ends only that clean-up.
//
// The invariants are these:
//
//   - A clean-up leaves the stack before it runs, so it runs once.
//   - The stack is empty when Do ends, even if a clean-up panics.
//   - The clean-ups' errors join the Scope's. If an outer Scope is leaving, this Do
//     returns nothing, so they go along with that exit.
//
// All of it runs on the goroutine that called Do.

// cleanup is a stack of the functions given to Defer.
type cleanup struct {
	f    func() error
	next *cleanup
}

// Defer has [Do] call f when it ends, however it ends: s.Defer(file.Close).
//
// The calls run last to first, after the body's own deferred calls, and all run
// even if one panics. An error from one fails a success, and is joined to an
// earlier failure, which comes first. During another panic they run, and that
// panic goes on.
func (s *Scope) Defer(f func() error) {
	s.cleanups = &cleanup{f, s.cleanups}
	s.Check(nil)
}

// cleanUp is deferred, and runs the clean-ups.
func (s *Scope) cleanUp() {
	if s.cleanups == nil {
		return
	}
	bodyErr := s.err
	failures := s.runCleanups()
	s.err = join(bodyErr, failures)
	if len(failures) == 0 {
		return
	}
	// If an outer Scope is leaving, this Do returns nothing. Its exit then
	// carries the failures.
	switch p := recover().(type) {
	case nil:
	case *exit:
		p.cleanupErrs = append(p.cleanupErrs, failures...)
		raiseAgain(p)
	default:
		panic(p)
	}
}

// runCleanups runs each as a body of its own, so that it may use the Scope.
func (s *Scope) runCleanups() (failures []error) {
	defer func() {
		if s.cleanups != nil { // one has panicked
			s.runCleanups()
		}
	}()
	for s.cleanups != nil {
		f := s.cleanups.f
		*s = Scope{cleanups: s.cleanups.next}
		var err error
		s.run(func() { err = f() }, false)
		for _, err := range []error{s.err, err} {
			if err != nil {
				failures = append(failures, err)
			}
		}
	}
	return failures
}

// join is errors.Join, but leaves a lone error as it is.
func join(first error, rest []error) error {
	switch {
	case len(rest) == 0:
		return first
	case first == nil && len(rest) == 1:
		return rest[0]
	}
	return errors.Join(append([]error{first}, rest...)...)
}

package result

import (
	"errors"
	"runtime"
	"slices"
)

// A Scope leaves its Do by panicking with an exit, which that Do recovers. The failure
// itself stays in the Scope, so Do returns it even if other code swallows the exit.
//
// The hard case is a deferred call that fails one Scope while another is leaving. Go
// keeps only the later panic, so that one must do the work of both. An exit therefore
// counts the Scopes that are leaving. The Do of each takes one off the count, and raises
// the exit again unless it is the last.
//
// The invariants are these:
//
//   - Only the Do of a Scope that has been left stops an exit.
//   - An exit stops only when its count is zero and it has reached its own Scope's Do.
//   - An exit never replaces a foreign panic that the stack shows (see stack.go).
//
// An exit belongs to the goroutine of its Do, as the Scope does.

// exit is the panic value of a Scope that leaves. It does not point at the Scope, which
// would move that to the heap.
type exit struct {
	err          error
	leaving      int     // how many Scopes have been left, and their Do not yet reached
	reachedOwnDo bool    // it has reached the Do of the Scope that raised it
	cleanupErrs  []error // from each Do that it has passed

	// These tell of the call that raised it last, in case that was in an inner Do's undo.
	late       error // what it was given, if the Scope had failed already and so has dropped that
	gaveFirst  bool  // it gave the Scope its failure
	firstUndid bool  // it did, and it was in an undo
}

// Error is seen only if the exit misses its Do and crashes the program.
func (e *exit) Error() string {
	return "result: a Scope was left outside the goroutine of its Do: " + e.err.Error()
}

// leave raises the exit, unless this is a step that succeeds in a Scope from Wrap. Otherwise it
// returns only where the exit would hide another panic. It reports whether the step has succeeded.
//
// If ofResult is set, err is the field of a Result, where nil is a failure.
func (s *Scope) leave(err error, ofResult bool) bool {
	if ofResult {
		err = Result[struct{}]{err: err}.Err()
	}
	if s.root != nil {
		if err == nil && s.root.ok {
			return true
		}
		s, err = s.root, s.label.apply(err)
	}
	if !s.open {
		panic("result: Scope used after Do has returned")
	}
	isFirst, late := s.ok, error(nil)
	switch {
	case isFirst:
		s.ok, s.err = false, err
	case undoFailed(err):
		s.err = errors.Join(s.err, err)
	default:
		late = err
	}
	// Each frame walked has its cost, so the walk starts here, and with no more
	// than lies between a body and its Do.
	var first [3]uintptr
	leaving, foreign := panicUnderWay(first[:runtime.Callers(skipped, first[:])])
	if foreign {
		return err == nil
	}

	raise := raiseAgain
	switch {
	case leaving == 0:
		raise, leaving = raiseFirst, 1
	case s.exit == nil:
		raise, leaving = raiseMore, leaving+1
	}
	if s.exit == nil {
		s.exit = &exit{err: s.err}
	}
	s.exit.leaving, s.exit.reachedOwnDo = leaving, false
	s.exit.late, s.exit.gaveFirst = late, isFirst
	raise(s.exit)
	return false
}

// catchExit takes what the Do of a Scope that was left has recovered, and raises it
// again unless it ends here.
func (s *Scope) catchExit(p any) {
	if s.exit.firstUndid {
		s.err = undoError(s.err)
	}
	switch p := p.(type) {
	case nil: // other code has swallowed the exit
		s.err = join(s.err, s.exit.cleanupErrs)
	case *exit:
		if p != s.exit { // it has replaced this Scope's exit, and takes over its errors
			p.cleanupErrs = slices.Concat(s.exit.cleanupErrs, p.cleanupErrs)
		}
		p.leaving--
		p.reachedOwnDo = p.reachedOwnDo || p == s.exit
		if p.leaving > 0 || !p.reachedOwnDo {
			if undoFailed(s.err) { // this Do returns nothing
				p.cleanupErrs, s.err = append(p.cleanupErrs, s.err), nil
			}
			raiseFewer(p)
		}
		s.err = join(s.err, p.cleanupErrs)
	default:
		panic(p) // the frames of the first panic are still on the stack
	}
}

// Every exit is raised through one of these four. A deferred call cannot see the
// value of a panic without ending it, but it can see these frames on the stack.

//go:noinline
func raiseFirst(e *exit) { panic(e) } // while no Scope is leaving

//go:noinline
func raiseMore(e *exit) { panic(e) } // for one more Scope

//go:noinline
func raiseFewer(e *exit) { panic(e) } // for one Scope less

//go:noinline
func raiseAgain(e *exit) { panic(e) } // for the same Scopes

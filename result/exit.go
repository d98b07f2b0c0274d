package result

import (
	"errors"
	"runtime"
	"slices"

	"github.com/otherwise/otherwise/internal/show"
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
//   - An exit never replaces a foreign panic that the stack shows (see stack.go). If such a panic
//     runs a clean-up, any exit ends with that clean-up.
//   - Otherwise an exit stops only when its count is zero and it has reached its own Scope's Do.
//   - last is set when a step raises the exit, and cleared by the first undo that the exit leaves.
//     So that step's error is marked as an undo's once at most.
//
// An exit belongs to the goroutine of its Do, as the Scope does.

// exit is the panic value of a Scope that leaves. It does not point at the Scope, which
// would move that to the heap.
type exit struct {
	err          error
	leaving      int     // how many Scopes have been left, and their Do not yet reached
	reachedOwnDo bool    // it has reached the Do of the Scope that raised it
	cleanupErrs  []error // from each Do that it has passed
	last         step    // the call that raised it last, which may have been in an inner Do's undo
	fromUndo     bool    // its Scope's failure came from such a call
}

// leaveUndo notes that the exit is passing out of an inner Do's undo, whose error it then carries.
func (e *exit) leaveUndo() {
	if e.last.dropped != nil {
		e.cleanupErrs = append(e.cleanupErrs, undoError(e.last.dropped))
	}
	e.fromUndo, e.last = e.fromUndo || e.last.isFirst, step{}
}

// Error must be true wherever it is seen: in someone's recover, on a span, or in a crash.
func (e *exit) Error() string {
	return "result: a Scope is leaving its Do early, with the failure: " + show.Message(e.err) +
		" (if this has crashed the program, the Scope was used outside the goroutine of its Do," +
		" or under code that wraps panics: return the error there instead)"
}

// leave raises the exit, unless this is a step that succeeds in a Scope from Wrap. Otherwise it
// returns only where the exit would hide another panic. It reports whether the step has succeeded.
// If ofResult is set, err is the field of a Result, where nil is a failure.
func (s *Scope) leave(err error, ofResult bool) bool {
	root, step := s.take(err, ofResult)
	if root.ok {
		return true
	}
	// Each frame walked has its cost, so the walk starts here, and with no more
	// than lies between a body and its Do.
	var first [3]uintptr
	leaving, foreign := panicUnderWay(first[:runtime.Callers(skipped, first[:])])
	if !foreign {
		root.prepareExit(leaving, step)(root.exit)
	}
	return !step.failed
}

// step is what became of the error that one call has given to a Scope.
type step struct {
	failed  bool
	isFirst bool  // it is the Scope's failure
	dropped error // or else the error, unless the Scope has kept it
}

// take gives the error of a step to the Scope that Do made, and returns that Scope.
func (s *Scope) take(err error, ofResult bool) (*Scope, step) {
	if ofResult {
		err = errorOf(err)
	}
	root := s.rootScope()
	if !root.open {
		panic("result: Scope used after Do has returned")
	}
	switch err = s.label.apply(err); {
	case err == nil:
		return root, step{}
	case root.ok:
		root.ok, root.err = false, err
		return root, step{failed: true, isFirst: true}
	case undoFailed(err):
		root.err = errors.Join(root.err, err)
		return root, step{failed: true}
	}
	return root, step{failed: true, dropped: err}
}

// prepareExit sets s.exit, given how many Scopes are leaving already. It returns the function
// that is to raise it.
func (s *Scope) prepareExit(leaving int, last step) (raise func(*exit)) {
	raise = raiseAgain
	switch {
	case leaving == 0:
		raise, leaving = raiseFirst, 1
	case s.exit == nil:
		raise, leaving = raiseMore, leaving+1
	}
	if s.exit == nil {
		s.exit = &exit{err: s.err}
	}
	s.exit.leaving, s.exit.reachedOwnDo, s.exit.last = leaving, false, last
	return raise
}

// catchExit takes what the Do of a Scope that was left has recovered, and raises it
// again unless it ends here.
func (s *Scope) catchExit(p any) {
	if s.exit.fromUndo {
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
		s.err = join(s.err, s.exit.cleanupErrs)
		s.raiseWith(p, nil) // the frames of the first panic are still on the stack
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

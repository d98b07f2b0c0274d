package result

import "runtime"

// exit is the panic value that carries a failure to its Do. It does not point at
// the Scope, which would move that to the heap.
//
// A deferred call may leave one Scope while another is leaving. Go then keeps
// only the later panic, so that one has to pass the Do of each.
type exit struct {
	err         error
	leaving     int     // how many Scopes have been left, and their Do not yet reached
	arrived     bool    // it has reached the Do of the Scope that raised it
	cleanupErrs []error // from each Do that it has passed
}

// Error is seen only if the exit misses its Do and crashes the program.
func (e *exit) Error() string {
	return "result: a Scope was left outside the goroutine of its Do: " + e.err.Error()
}

// leave raises the exit. It returns only where that would hide another panic,
// and then reports whether err is nil.
func (s *Scope) leave(err error) bool {
	if !s.open {
		panic("result: Scope used after Do has returned")
	}
	if s.sound {
		s.sound, s.err = false, reported(err)
	}
	// Each frame walked has its cost, so the walk starts here, and with no more
	// than lies between a body and its Do.
	var near [3]uintptr
	leaving, foreign := unwinding(near[:runtime.Callers(skipped, near[:])])
	if foreign {
		return err == nil
	}

	raise := raiseAgain
	switch {
	case leaving == 0:
		raise, leaving = raiseFirst, 1
	case s.exit == nil:
		raise, leaving = raiseFurther, leaving+1
	}
	if s.exit == nil {
		s.exit = &exit{err: s.err}
	}
	s.exit.leaving, s.exit.arrived = leaving, false
	raise(s.exit)
	return false
}

// arrive takes what the Do of a Scope that was left has recovered, and raises it
// again unless it ends here.
func (s *Scope) arrive(p any) {
	switch p := p.(type) {
	case nil:
	case *exit:
		p.leaving--
		p.arrived = p.arrived || p == s.exit
		if p.leaving > 0 || !p.arrived {
			raisePast(p)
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
func raiseFurther(e *exit) { panic(e) } // for one more Scope

//go:noinline
func raisePast(e *exit) { panic(e) } // for one Scope less

//go:noinline
func raiseAgain(e *exit) { panic(e) } // for the same Scopes

package result

import (
	"reflect"
	"runtime"
)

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
	leaving, foreign := unwinding()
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

// The code of those functions, and of Do. By address, as a name would depend on
// the import path.
var firstCode, furtherCode, pastCode, againCode, doCode uintptr

func init() {
	code := func(f any) uintptr { return runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Entry() }
	firstCode, furtherCode = code(raiseFirst), code(raiseFurther)
	pastCode, againCode, doCode = code(raisePast), code(raiseAgain), code((*Scope).run)
}

// unwinding tells why the caller runs. If a panic since the nearest Do is running
// deferred calls, it is either foreign, or an exit for that many Scopes.
func unwinding() (leaving int, foreign bool) {
	var near [4]uintptr // Do is usually near, and each frame walked has its cost
	panicking, ours := false, false
	// Callers walks the frames that it skips, so the batches grow.
	for pcs, skip := near[:], 3; ; pcs, skip = make([]uintptr, 8*len(pcs)), skip+len(pcs) {
		found := runtime.Callers(skip, pcs)
		for _, pc := range pcs[:found] {
			f := runtime.FuncForPC(pc - 1)
			switch code := f.Entry(); {
			case code == firstCode:
				return max(leaving+1, 0), false
			case code == furtherCode:
				leaving, ours = leaving+1, true
			case code == pastCode:
				leaving, ours = leaving-1, true
			case code == againCode:
				ours = true
			case ours: // go on to the first exit
			case panicking:
				return 0, true
			case code == doCode:
				return 0, false
			default:
				panicking = f.Name() == "runtime.gopanic"
			}
		}
		if found < len(pcs) {
			return 0, false
		}
	}
}

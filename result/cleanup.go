package result

import (
	"errors"
	"slices"

	"github.com/otherwise/otherwise/internal/errtree"
)

// A Scope has two stacks of clean-ups, its Defers and its Undos, numbered in one sequence.
// Do empties them in a deferred call. While it is succeeding it takes only Defers. From its
// first failure on it takes whichever top has the higher number, so the Undos that were
// passed over come next.
//
// Each clean-up runs as a body of its own. So it may use the Scope, and its exit ends only
// that clean-up.
//
// The invariants are these:
//
//   - A clean-up leaves its stack before it runs, so it runs at most once.
//   - When Do ends, every Defer has run, and every Undo unless Do has succeeded. That holds
//     even if a clean-up panics.
//   - The clean-ups' errors join the Scope's. If an outer Scope is leaving, this Do returns
//     nothing, so they go along with that exit.
//   - If an undo has failed, they go along with any other panic too, whose value then becomes an
//     [errtree.Panic]. Otherwise they are dropped, and the value stays what it was.
//   - An undo that panics has failed, and its panic replaces no other. Nor does the panic of a
//     Defer replace an errtree.Panic. Each becomes an error of its clean-up instead.
//
// All of it runs on the goroutine that called Do.

// cleanup is a stack of functions given to Defer, or to Undo.
type cleanup struct {
	f     func() error
	label label
	order int
	next  *cleanup
}

// topOrder returns the number of the top of a stack, or 0 if that is empty.
func (c *cleanup) topOrder() int {
	if c == nil {
		return 0
	}
	return c.order
}

func (s *Scope) nextOrder() int {
	return max(s.defers.topOrder(), s.undos.topOrder()) + 1
}

// cleanUp is deferred by Do, and runs the clean-ups.
func (s *Scope) cleanUp() {
	if s.defers == nil && s.undos == nil {
		return
	}
	bodyErr := s.err
	failing := bodyErr != nil || !s.returned
	var errs []error
	under := noPanic
	if !s.returned {
		under = deferredBy()
	}
	s.runCleanups(failing, under, bodyErr, &errs)
	if s.err = bodyErr; len(errs) > 0 {
		s.raiseWith(recover(), errs)
		s.err = join(bodyErr, errs)
	}
}

// runCleanups appends their errors to errs. Failing tells whether Do has failed already, and under
// what foreign panic is under way.
func (s *Scope) runCleanups(failing bool, under foreignPanic, bodyErr error, errs *[]error) {
	finished := false
	defer func() {
		if finished {
			return
		}
		// A clean-up has panicked, or left an outer Scope, so this call will not return.
		s.runCleanups(true, deferredBy(), bodyErr, errs)
		if s.err = bodyErr; bodyErr != nil || len(*errs) > 0 {
			s.raiseWith(recover(), *errs)
		}
	}()
	for s.defers != nil || failing && s.undos != nil {
		stack, isUndo := &s.defers, failing && s.undos.topOrder() > s.defers.topOrder()
		if isUndo {
			stack = &s.undos
		}
		top := *stack
		*stack = top.next

		*s = Scope{defers: s.defers, undos: s.undos}
		var returned error
		s.run(func() { returned = s.call(top, isUndo, under) }, false)
		for _, err := range []error{s.err, top.label.apply(returned)} {
			if err != nil && isUndo {
				err = undoError(err)
			}
			if err != nil {
				*errs, failing = append(*errs, err), true
			}
		}
	}
	finished = true
}

// call runs a clean-up. That may hand its error to an outer Scope, and then never returns.
func (s *Scope) call(c *cleanup, isUndo bool, under foreignPanic) (err error) {
	watching := isUndo || under != noPanic
	defer func() {
		if !watching {
			return
		}
		switch p := recover().(type) {
		case nil:
		case *exit:
			if p != s.exit && isUndo {
				p.leaveUndo()
			}
			if p == s.exit || under == noPanic { // or else that panic goes on in place of the exit
				raiseAgain(p)
			}
		default:
			switch {
			case !isUndo && under != panicWithUndos:
				errtree.Raise(p)
			case under == noPanic:
				errtree.Raise(errtree.NewPanic(undoError(c.label.apply(caught(p)))))
			}
			err = caught(p)
		}
	}()
	err = c.f()
	watching = false
	return err
}

// raiseWith raises again the panic p, if there is one, and gives it the Scope's failure and errs as far
// as it takes them along. Only here is that failure searched: to do that in every Do would cost the
// square of their depth.
func (s *Scope) raiseWith(p any, errs []error) {
	switch p := p.(type) {
	case nil:
	case *exit:
		if undoFailed(s.err) {
			p.cleanupErrs = append(p.cleanupErrs, s.err)
		}
		p.cleanupErrs = append(p.cleanupErrs, errs...)
		raiseAgain(p)
	default:
		if _, holdsUndos := p.(*errtree.Panic); holdsUndos || undoFailed(s.err) || slices.ContainsFunc(errs, undoFailed) {
			p = errtree.NewPanic(join(s.err, slices.Insert(errs, 0, caught(p))))
			s.err = nil
		}
		errtree.Raise(p)
	}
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

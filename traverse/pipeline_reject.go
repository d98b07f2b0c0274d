package traverse

import (
	"fmt"
	"slices"
)

// Rejected is an element that [Pipeline.RejectViolations] or [Pipeline.Reject] has set aside.
type Rejected[In any] struct {
	Index    int       // its place in the source
	Input    In        // as the source gave it
	Failures []Failure // never empty; the paths start inside the element
}

// RejectViolations hands f each element that has failed in an earlier stage with an error
// that [Violations] accepts, and lets the run go on. The Failures are those that Violations
// gives, so a client may see them. It takes limit elements, or any number if limit < 1. The
// next one ends the run with an error that says so and wraps its [*Error].
//
// Any other failure goes on as if the stage were not there. So an outage is never a bad row:
// it ends the run at that element, and a resumed run tries the element again.
//
// Under [Pipeline.Commit], whose sink gets the rejected elements, f may be nil. Any other
// ending would lose them, so there a nil f ends the run at the first one.
//
// In this package, "a Reject" means either this stage or [Pipeline.Reject].
//
//go:noinline
func (p Pipeline[In, T]) RejectViolations(limit int, f func(Rejected[In]) error) Pipeline[In, T] {
	return withReject(p, rejectStage{takes: violationsOnly, limit: limit}, f)
}

// Reject is like [Pipeline.RejectViolations], but takes every failure except an [Abort].
// It is for steps whose
// plain errors are the input's fault, such as Try(strconv.Atoi). After a step that calls a
// service it would take an outage for bad rows, and [Pipeline.Commit] would make that final.
//
//go:noinline
func (p Pipeline[In, T]) Reject(limit int, f func(Rejected[In]) error) Pipeline[In, T] {
	return withReject(p, rejectStage{takes: anyFailure, limit: limit}, f)
}

//go:noinline
func withReject[In, T any](p Pipeline[In, T], stage rejectStage, f func(Rejected[In]) error) Pipeline[In, T] {
	number := p.plan.addReject(stage)
	return p.withFeed(func(r *run, at *origin[In], next receiver[T]) {
		if f != nil {
			r.rejects[number-1].callback = func(failures []Failure) error { return f(Rejected[In]{at.index, at.input, failures}) }
		}
		p.feed(r, at, receiver[T]{next.value, claimFor(number, stage.takes, next.bypass)})
	})
}

// addReject returns the number of the stage, from 1.
//
//go:noinline
func (p *plan) addReject(stage rejectStage) int {
	p.rejects = append(slices.Clip(p.rejects), stage)
	return len(p.rejects)
}

// claimFor marks the drops that a Reject takes. The ending rejects each when its turn comes, since
// a later stage may yet stop the run at an earlier element.
//
//go:noinline
func claimFor(number int, takes tolerance, next bypass) bypass {
	claim := func(d drop) bool {
		if d.why == failed && d.reject == 0 && takes.covers(d.err) {
			d.reject = number
		}
		return next.dropped(d)
	}
	return bypass{claim, next.deliver, max(takes, next.tolerates)}
}

// rejectStage is one Reject. Each run has a copy, in which it counts.
type rejectStage struct {
	takes    tolerance
	limit    int
	callback func([]Failure) error // for the element that is on its way
	taken    int
}

// failures returns those of an element that the stage takes.
func (s *rejectStage) failures(err error) []Failure {
	if s.takes == violationsOnly {
		list, _ := Violations(err)
		return list.Failures
	}
	if failures := Failures(err); failures != nil {
		return failures
	}
	return []Failure{{Err: err}}
}

// reject has the Reject that claimed it take the element on its way. It returns an error if the
// run must end instead.
func (r *run) reject(d drop) error {
	stage := &r.rejects[d.reject-1]
	switch {
	case stage.callback == nil && r.store == nil:
		return fmt.Errorf("traverse: a Reject with a nil callback would lose this element, as only Commit keeps it: %s", ErrorAt(*r.index, d.err).Error())
	case stage.limit > 0 && stage.taken >= stage.limit:
		r.undos.strike(d.note)
		return &overLimitError{stage.limit, ErrorAt(*r.index, d.err)}
	}
	stage.taken++

	failures := stage.failures(d.err)
	if stage.callback != nil {
		if err := stage.callback(failures); err != nil {
			r.undos.strikeHeld(err, *r.index+1)
			return err
		}
	}
	if r.store != nil {
		r.store(failures)
	} else {
		r.undos.strike(d.note)
	}
	return nil
}

// overLimitError ends a run at the first element that a Reject may not take.
type overLimitError struct {
	limit   int
	element error
}

func (e *overLimitError) Error() string {
	return fmt.Sprintf("traverse: over the reject limit of %d: %v", e.limit, e.element)
}

func (e *overLimitError) Unwrap() error { return e.element }

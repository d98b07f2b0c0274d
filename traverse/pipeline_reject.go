package traverse

import (
	"fmt"
	"slices"
)

// Rejected is an element that a [Pipeline.Reject] has set aside.
type Rejected[In any] struct {
	Index    int       // its place in the source
	Input    In        // as the source gave it
	Failures []Failure // never empty; the paths start inside the element
}

// Reject hands f each element that has failed in an earlier stage, and lets the
// run go on. It takes limit elements, or any number if limit < 1. The next one
// ends the run with an error that says so and wraps its [*Error].
//
// Under [Pipeline.Commit], whose sink gets the rejected elements, f may be nil. Any other
// ending would lose them, so there a nil f ends the run at the first one.
func (p Pipeline[In, T]) Reject(limit int, f func(Rejected[In]) error) Pipeline[In, T] {
	p.rejects = append(slices.Clip(p.rejects), rejectStage[In]{limit: limit, callback: f})
	number := len(p.rejects)
	// The stage only claims an element. The ending rejects it when its turn comes, since
	// a later stage may yet stop the run at an earlier element.
	return p.then(func(next receiver[T]) receiver[T] {
		return receiver[T]{next.value, bypass{deliver: next.deliver, tolerant: true, dropped: func(d drop) bool {
			if d.reject == 0 {
				d.reject = number
			}
			return next.dropped(d)
		}}}
	})
}

// rejectStage is one Reject. Each run has a copy, in which it counts.
type rejectStage[In any] struct {
	limit    int
	callback func(Rejected[In]) error
	taken    int
}

// reject has the Reject of that number, from 1, take an element that has failed with err.
// It returns an error if the run must end instead.
func (r *run[In]) reject(number, index int, input In, err error) error {
	stage := &r.rejects[number-1]
	switch {
	case stage.callback == nil && r.store == nil:
		return fmt.Errorf("traverse: a Reject with a nil callback would lose this element, as only Commit keeps it: %s", ErrorAt(index, err).Error())
	case stage.limit > 0 && stage.taken >= stage.limit:
		return &overLimitError{stage.limit, ErrorAt(index, err)}
	}
	stage.taken++

	rejected := Rejected[In]{index, input, Failures(err)}
	if rejected.Failures == nil {
		rejected.Failures = []Failure{{Err: err}}
	}
	if stage.callback != nil {
		if err := stage.callback(rejected); err != nil {
			return err
		}
	}
	if r.store != nil {
		r.store(rejected)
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

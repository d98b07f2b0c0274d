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

// take rejects an element that has failed with err, or returns why the run must end.
func (s *rejectStage[In]) take(index int, input In, err error) error {
	if s.limit > 0 && s.taken >= s.limit {
		return fmt.Errorf("traverse: over the reject limit of %d: %w", s.limit, at(index, err))
	}
	s.taken++
	failures := Failures(err)
	if failures == nil {
		failures = []Failure{{Err: err}}
	}
	return s.callback(Rejected[In]{index, input, failures})
}

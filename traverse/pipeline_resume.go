package traverse

import "fmt"

// Resume goes on from the Summary of an earlier run over the same source. It drops every
// element whose index is below done.Next, whether that has passed, failed or been
// filtered. No later stage sees such an element, and no [Pipeline.Reject] does.
//
// The earlier stages do see it, which is how a rule.Unique learns the earlier rows again.
// So put Resume after the stages that remember and before those that cost, and build the
// pipeline afresh for each run.
//
// Indexes stay those of the source, and the counts go on from done. If the pipeline has one
// Reject, its limit covers the earlier runs too. If it has several, each limit is for one run.
//
// An [Abort], a failed undo or an error from the source still ends the run, even among the dropped
// elements. So does a source that is shorter than done.Next.
// Resume cannot see any other change to it.
// A Summary with a negative count, or whose counts add up to more than Next, is an error.
func (p Pipeline[In, T]) Resume(done Summary) Pipeline[In, T] {
	if p.feed == nil {
		p.feed = func(*run[In], receiver[T]) {}
	}
	if err := done.check(); err != nil {
		return p.withFeed(func(_ *run[In], next receiver[T]) {
			next.dropped(drop{why: fatal, err: err})
		})
	}
	first := p.start.Next // an earlier Resume has dropped what comes before
	if done.Next <= first {
		return p
	}
	p.start = done
	return p.withFeed(func(r *run[In], next receiver[T]) {
		s := skipper[T]{next: next, index: first, until: done.Next}
		p.feed(r, receiver[T]{s.value, bypass{dropped: s.dropped, deliver: next.deliver, tolerates: anyFailure}})
		if s.index < s.until && !s.stopped && r.alive() {
			next.dropped(drop{why: fatal, err: fmt.Errorf("traverse: cannot resume at %d, as the source ends at %d", s.until, s.index)})
		}
	})
}

// check returns an error if no run could have given s.
func (s Summary) check() error {
	switch {
	case min(s.Passed, s.Filtered, s.Rejected, s.Next) < 0:
		return fmt.Errorf("traverse: cannot resume from %+v, which has a negative count", s)
	case s.Passed > s.Next || s.Filtered > s.Next-s.Passed-s.Rejected: // a sum could overflow
		return fmt.Errorf("traverse: cannot resume from %+v, whose counts add up to more than Next", s)
	}
	return nil
}

// skipper is a Resume stage in one run.
type skipper[T any] struct {
	next    receiver[T]
	index   int // of the next element, as long as that is below until
	until   int
	stopped bool // an element below until has ended the run
}

func (s *skipper[T]) value(v T) bool {
	if s.index == s.until {
		return s.next.value(v)
	}
	s.index++
	return true
}

func (s *skipper[T]) dropped(d drop) bool {
	switch {
	case s.index == s.until:
		return s.next.dropped(d)
	case d.why == aborted, d.why == failed && undoFailed(d.err): // the ending counts from until, so it cannot locate this one
		d = drop{why: fatal, err: ErrorAt(s.index, d.err)}
	case d.why != fatal:
		s.index++
		return true
	}
	s.stopped = true
	return s.next.dropped(d)
}

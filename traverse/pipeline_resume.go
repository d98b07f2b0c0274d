package traverse

import "fmt"

// Resume goes on from the Summary of an earlier run over the same source. It skips every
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
// An [Abort], a failed undo or an error from the source still ends the run, even among the skipped
// elements. So does a source that is shorter than done.Next.
// Resume cannot see any other change to it.
// A Summary with a negative count, or whose counts add up to more than Next, is an error.
//
//go:noinline
func (p Pipeline[In, T]) Resume(done Summary) Pipeline[In, T] {
	if p.feed == nil {
		p.feed = func(*run, *origin[In], receiver[T]) {}
	}
	err := done.check()
	if err == nil {
		if done.Next <= p.plan.start.Next { // an earlier Resume skips as many
			return p
		}
		p.plan.start = done
	}
	return p.withFeed(func(r *run, at *origin[In], next receiver[T]) {
		if err != nil {
			next.dropped(r.end(0, err))
			return
		}
		value := func(v T) bool { return at.index < done.Next || next.value(v) }
		r.skipUntil(done.Next, next.bypass, func(skipping bypass) { p.feed(r, at, receiver[T]{value, skipping}) })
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

// skipUntil is a Resume stage for drops. It calls feed with the bypass that skips the early ones.
func (r *run) skipUntil(until int, next bypass, feed func(bypass)) {
	stopped := false // an early element has ended the run
	skip := func(d drop) bool {
		switch {
		case *r.index >= until:
			return next.dropped(d)
		case d.why == aborted, d.why == failed && d.note != 0: // it has a note if an undo has failed
			d = d.final(*r.index)
		case d.why != fatal:
			return true
		}
		stopped = true
		return next.dropped(d)
	}
	feed(bypass{skip, next.deliver, anyFailure})
	if r.read < until && !stopped && r.alive() {
		next.dropped(r.end(r.read, fmt.Errorf("traverse: cannot resume at %d, as the source ends at %d", until, r.read)))
	}
}

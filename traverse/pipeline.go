package traverse

import (
	"fmt"
	"iter"

	"github.com/otherwise/otherwise/result"
)

// Pipeline is a Result's chain over a stream of In, which its stages have so far
// turned into T. It is for input that is too large to hold, or whose good
// elements must go on without the bad.
//
// A Pipeline is a description. Nothing runs until one of its endings is called:
// [Pipeline.Each], [Pipeline.Batches] or [Pipeline.Partition]. Each call is a run
// of its own. The zero Pipeline has no elements.
//
// An element that fails skips the later stages, and goes to the first
// [Pipeline.Reject] after the stage that failed. If there is none, it ends the run
// with an [*Error] located at its index in the source. An error from the source,
// a sink or a Reject callback, an [Abort], and the end of the context each end the
// run too, and are never a rejected element.
//
// Sinks and Reject callbacks see elements in source order, and none past the one
// at which the run stops. Everything but the callback of [Pipeline.Parallel] runs
// on the caller's goroutine, so while the source blocks, nothing is delivered.
type Pipeline[In, T any] struct {
	// feed hands every element of the source to next, until that has had enough.
	feed func(r *run[In], next receiver[T])
}

// receiver is the rest of a pipeline, as one stage sees it. Each element goes to
// either value or dropped, in source order. False means: send nothing more.
type receiver[T any] struct {
	value func(T) bool
	bypass
}

// bypass is the part of a receiver that most stages hand on untouched, so that it
// costs them nothing.
type bypass struct {
	dropped  func(drop) bool
	idle     func() bool // delivers what is ready, before an earlier stage waits
	tolerant bool        // a failure need not end the run
}

// drop is an element without a value.
type drop struct {
	why    reason
	err    error
	reject func(error) error // set by the first Reject that it passes
}

type reason uint8

const (
	filtered reason = iota
	failed
	stageAborted
	sourceFailed
)

// failure returns the drop for an error from a stage.
func failure(err error) drop {
	if found, _ := findAbort(err, true); found != nil {
		return drop{why: stageAborted, err: err}
	}
	return drop{why: failed, err: err}
}

// endsRun reports whether d is sure to end the run once it gets there.
func (b bypass) endsRun(d drop) bool {
	return d.why > failed || d.why == failed && d.reject == nil && !b.tolerant
}

// Rejected is an element that a [Pipeline.Reject] has set aside.
type Rejected[In any] struct {
	Index    int       // its place in the source
	Input    In        // as the source gave it
	Failures []Failure // never empty; the paths start inside the element
}

// From starts a pipeline. An error from the source ends the run, and is returned
// as it is. The source's clean-up runs however a run ends.
func From[T any](source iter.Seq2[T, error]) Pipeline[T, T] {
	if source == nil {
		return Pipeline[T, T]{}
	}
	return Pipeline[T, T]{func(r *run[T], next receiver[T]) {
		for v, err := range source {
			if err != nil {
				next.dropped(drop{why: sourceFailed, err: err})
				return
			}
			if !r.send(v, next.value) {
				return
			}
		}
	}}
}

// FromSeq is [From] for a source that cannot fail.
func FromSeq[T any](source iter.Seq[T]) Pipeline[T, T] {
	if source == nil {
		return Pipeline[T, T]{}
	}
	return Pipeline[T, T]{func(r *run[T], next receiver[T]) {
		for v := range source {
			if !r.send(v, next.value) {
				return
			}
		}
	}}
}

// then adds a stage, which is given the receiver after it and returns its own.
func (p Pipeline[In, T]) then[U any](stage func(*run[In], receiver[U]) receiver[T]) Pipeline[In, U] {
	if p.feed == nil {
		return Pipeline[In, U]{}
	}
	return Pipeline[In, U]{func(r *run[In], next receiver[U]) { p.feed(r, stage(r, next)) }}
}

// Map applies f to each value.
func (p Pipeline[In, T]) Map[U any](f func(T) U) Pipeline[In, U] {
	return p.then(func(_ *run[In], next receiver[U]) receiver[T] {
		return receiver[T]{func(v T) bool { return next.value(f(v)) }, next.bypass}
	})
}

// Try is [Pipeline.FlatMap] for an ordinary Go function.
func (p Pipeline[In, T]) Try[U any](f func(T) (U, error)) Pipeline[In, U] {
	return p.then(func(_ *run[In], next receiver[U]) receiver[T] {
		return receiver[T]{func(v T) bool {
			u, err := f(v)
			if err != nil {
				return next.dropped(failure(err))
			}
			return next.value(u)
		}, next.bypass}
	})
}

// FlatMap goes on with the Result that f makes of each value.
func (p Pipeline[In, T]) FlatMap[U any](f func(T) result.Result[U]) Pipeline[In, U] {
	return p.Try(func(v T) (U, error) { return f(v).Get() })
}

// Check fails each element for which f returns an error.
func (p Pipeline[In, T]) Check(f func(T) error) Pipeline[In, T] {
	return p.then(func(_ *run[In], next receiver[T]) receiver[T] {
		return receiver[T]{func(v T) bool {
			if err := f(v); err != nil {
				return next.dropped(failure(err))
			}
			return next.value(v)
		}, next.bypass}
	})
}

// Filter leaves out the values that keep refuses. They are counted, and are no
// failures.
func (p Pipeline[In, T]) Filter(keep func(T) bool) Pipeline[In, T] {
	return p.then(func(_ *run[In], next receiver[T]) receiver[T] {
		return receiver[T]{func(v T) bool {
			if !keep(v) {
				return next.dropped(drop{why: filtered})
			}
			return next.value(v)
		}, next.bypass}
	})
}

// WhatIf calls f with each value, and hands it on.
func (p Pipeline[In, T]) WhatIf(f func(T)) Pipeline[In, T] {
	return p.Map(func(v T) T { f(v); return v })
}

// Reject hands f each element that has failed in an earlier stage, and lets the
// run go on. It takes limit elements, or any number if limit < 1. The next one
// ends the run with an error that says so and wraps its [*Error].
func (p Pipeline[In, T]) Reject(limit int, f func(Rejected[In]) error) Pipeline[In, T] {
	return p.then(func(r *run[In], next receiver[T]) receiver[T] {
		taken := 0
		// The ending calls this, when it is the element's turn: a later stage may
		// yet stop the run at an earlier one.
		reject := func(err error) error {
			if taken++; limit > 0 && taken > limit {
				return fmt.Errorf("traverse: over the reject limit of %d: %w", limit, at(r.summary.Next, err))
			}
			failures := Failures(err)
			if failures == nil {
				failures = []Failure{{Err: err}}
			}
			return f(Rejected[In]{r.summary.Next, r.input, failures})
		}
		return receiver[T]{next.value, bypass{idle: next.idle, tolerant: true, dropped: func(d drop) bool {
			if d.reject == nil {
				d.reject = reject
			}
			return next.dropped(d)
		}}}
	})
}

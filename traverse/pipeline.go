package traverse

import "iter"

// Pipeline is a Result's chain over a stream of In, which its stages have so far
// turned into T. It is for input that is too large to hold, or whose good
// elements must go on without the bad.
//
// A Pipeline is a description. Nothing runs until one of its endings is called:
// [Pipeline.Each], [Pipeline.Batches], [Pipeline.Commit] or [Pipeline.Partition]. Each
// call is a run of its own. The zero Pipeline has no elements.
//
// An element that fails skips the later stages, and goes to the first later Reject that
// takes it: a [Pipeline.RejectViolations] or a [Pipeline.Reject]. If there is none, it ends
// the run with an [*Error] located at its index in the source. An error from the source,
// a sink or a Reject callback, an [Abort], and the end of the context each end the
// run too, and are never a rejected element.
//
// Sinks and Reject callbacks see elements in source order, and none past the one at which
// the run stops. The exception is a value that [Batch.Write] rejects, which is found only when
// its batch is stored. Everything but the callback of [Pipeline.Parallel] runs on the caller's
// goroutine, so while the source blocks, nothing is delivered.
type Pipeline[In, T any] struct {
	// feed hands every element of the source to next, until that has had enough. While an element
	// is on its way, at holds its origin. It is nil in the zero Pipeline.
	feed func(r *run, at *origin[In], next receiver[T])
	plan plan
}

// plan is what a run must know of all its stages before it starts.
type plan struct {
	rejects []rejectStage // in the order of the stages
	start   Summary       // from Resume
}

// From starts a pipeline. An error from the source ends the run, and is returned
// as it is. The source's clean-up runs however a run ends.
func From[T any](source iter.Seq2[T, error]) Pipeline[T, T] {
	if source == nil {
		return Pipeline[T, T]{}
	}
	return Pipeline[T, T]{feed: func(r *run, at *origin[T], next receiver[T]) {
		for v, err := range source {
			if err != nil {
				at.index = r.read
				next.dropped(r.end(r.read, err))
				return
			}
			if !send(r, at, v, next.value) {
				return
			}
		}
	}}
}

// FromSeq is like [From], but the source cannot fail.
func FromSeq[T any](source iter.Seq[T]) Pipeline[T, T] {
	if source == nil {
		return Pipeline[T, T]{}
	}
	return Pipeline[T, T]{feed: func(r *run, at *origin[T], next receiver[T]) {
		for v := range source {
			if !send(r, at, v, next.value) {
				return
			}
		}
	}}
}

// send starts an element on its way, and reports whether to read another.
func send[In any](r *run, at *origin[In], v In, first func(In) bool) bool {
	*at = origin[In]{r.read, v}
	r.read++
	if !r.mayEnd {
		return first(v)
	}
	return r.ctx.Err() == nil && first(v) && r.ctx.Err() == nil
}

// withFeed returns a pipeline that has p's plan. The new feed is to call p.feed.
//
//go:noinline
func (p Pipeline[In, T]) withFeed[U any](feed func(*run, *origin[In], receiver[U])) Pipeline[In, U] {
	if p.feed == nil {
		feed = nil
	}
	return Pipeline[In, U]{feed, p.plan}
}

// then adds a stage that holds no element back. The stage is given the receiver after
// it, and returns its own.
//
//go:noinline
func (p Pipeline[In, T]) then[U any](stage func(*run, receiver[U]) receiver[T]) Pipeline[In, U] {
	return p.withFeed(func(r *run, at *origin[In], next receiver[U]) { p.feed(r, at, stage(r, next)) })
}

package traverse

import "context"

// Summary counts what a [Pipeline] has dealt with, in this run and in those that it has
// resumed. The three counts add up to Next. It can be stored as JSON.
type Summary struct {
	Passed, Filtered, Rejected int // Passed counts what the sink accepted
	Next                       int // every element before this index is dealt with
}

// Each runs the pipeline, and hands each value to sink. An error from sink ends
// the run, and is returned as it is.
//
// If ctx ends before the source has, the error matches both ctx.Err() and
// [context.Cause]. However a run stops, [Pipeline.Resume] from its Summary
// gives the sink the rest.
//
//go:noinline
func (p Pipeline[In, T]) Each(ctx context.Context, sink func(T) error) (Summary, error) {
	r := newRun(ctx, p.plan)
	runInto(r, p, sink)
	return r.summary, r.outcome()
}

// Batches is like [Pipeline.Each], but sink takes size values at a time, or one
// if size < 1. The sink may keep its slice.
//
// When the run stops for any reason but the sink's own error, the sink first gets
// the unfinished batch. After an error from the sink, the Summary ends before that batch, so a run
// that resumes there may report a rejected element a second time.
//
//go:noinline
func (p Pipeline[In, T]) Batches(ctx context.Context, size int, sink func([]T) error) (Summary, error) {
	r := newRun(ctx, p.plan)
	var batch []T
	var before Summary // as it stood at the batch's first value
	capacity := initialCapacity(size)
	handOver := func() error {
		err := sink(batch)
		if err != nil {
			r.summary = before
		}
		batch, capacity = nil, len(batch)
		return err
	}
	runInto(r, p, func(v T) error {
		if batch == nil {
			batch, before = make([]T, 0, capacity), r.summary
		}
		if batch = append(batch, v); len(batch) < size {
			return nil
		}
		return handOver()
	})
	if batch != nil {
		if err := handOver(); err != nil {
			r.stop(err)
		}
	}
	return r.summary, r.outcome()
}

// Partition runs the pipeline, and goes on after a failure. It returns the good
// values, and an [*Error] with every failure that no Reject took, or nil. If the
// run stops, it returns the values so far, and the error that stopped it.
//
//go:noinline
func (p Pipeline[In, T]) Partition(ctx context.Context) ([]T, error) {
	r := newRun(ctx, p.plan)
	r.kept = new(collector)
	good := []T{}
	runInto(r, p, func(v T) error { good = append(good, v); return nil })
	if err := r.outcome(); err != nil {
		return good, err
	}
	return good, r.kept.err()
}

// initialCapacity returns the capacity for a first batch. A size is no promise of that
// many values, and may be huge.
func initialCapacity(size int) int {
	return min(max(size, 1), 1<<10)
}

package traverse

import (
	"context"
	"errors"
)

// Summary counts what a run of a [Pipeline] has dealt with. The three counts add
// up to Next.
type Summary struct {
	Passed, Filtered, Rejected int // Passed counts what the sink accepted
	Next                       int // every element before this index is dealt with
}

// Each runs the pipeline, and hands each value to sink. An error from sink ends
// the run, and is returned as it is.
//
// If ctx ends before the source has, the error matches both ctx.Err() and
// [context.Cause]. However a run stops, another that starts at [Summary.Next]
// gives the sink the rest.
func (p Pipeline[In, T]) Each(ctx context.Context, sink func(T) error) (Summary, error) {
	r := newRun[In](ctx)
	r.drive(p, sink)
	return r.summary, r.outcome()
}

// Batches is [Pipeline.Each] for a sink that takes size values at a time, or one
// if size < 1. The sink may keep its slice.
//
// When the run stops for any reason but the sink's own error, the sink first gets
// the batch in hand. After its error the Summary ends before that batch, so a run
// that resumes there may report a rejected element a second time.
func (p Pipeline[In, T]) Batches(ctx context.Context, size int, sink func([]T) error) (Summary, error) {
	r := newRun[In](ctx)
	var batch []T
	var before Summary       // as it stood at the batch's first value
	room := min(size, 1<<10) // a size is no promise of that many values
	handOver := func() error {
		err := sink(batch)
		if err != nil {
			r.summary = before
		}
		batch, room = nil, len(batch)
		return err
	}
	r.drive(p, func(v T) error {
		if batch == nil {
			batch, before = make([]T, 0, max(room, 1)), r.summary
		}
		if batch = append(batch, v); len(batch) < size {
			return nil
		}
		return handOver()
	})
	if batch != nil {
		switch err := handOver(); {
		case err == nil:
		case r.err == nil:
			r.stop(err)
		default:
			r.stop(interrupted{errors.Join(r.err, err)})
		}
	}
	return r.summary, r.outcome()
}

// Partition runs the pipeline, and goes on after a failure. It returns the good
// values, and an [*Error] with every failure that no Reject took, or nil. If the
// run stops, it returns the values so far, and the error that stopped it.
func (p Pipeline[In, T]) Partition(ctx context.Context) ([]T, error) {
	r := newRun[In](ctx)
	r.kept = new(collector)
	good := []T{}
	r.drive(p, func(v T) error { good = append(good, v); return nil })
	if err := r.outcome(); err != nil {
		return good, err
	}
	return good, r.kept.err()
}

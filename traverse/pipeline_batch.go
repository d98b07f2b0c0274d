package traverse

import (
	"errors"
	"slices"
	"sort"
	"sync/atomic"
)

// Batch holds the values and rejects that [Pipeline.Commit] hands to its sink. [Batch.Write] is
// the only way to them, so that no sink can store the rejects before they are all known.
// A Batch is not safe for concurrent use.
type Batch[In, T any] struct {
	call *sinkCall
	held *held[In, T]
}

// sinkCall is the state of one call of a Commit's sink.
type sinkCall struct {
	committer *committer
	closed    atomic.Bool // the sink's call is over, and the committer has gone on

	written     bool  // the last Write succeeded
	everWritten bool  // some Write has succeeded, so nothing more may be refused
	lastErr     error // of the last Write
	stop        error // from a refusal that ends the run
}

// Written is what a sink stores along with the values of a [Batch].
type Written[In any] struct {
	Rejected []Rejected[In] // every element that was rejected since the last batch, in source order
	From, To Summary        // the whole import, before and after this batch
}

var errBatchClosed = errors.New("traverse: Write was called outside the sink's call for this Batch")

// Write calls f with the values of the batch, if there are any, in a slice that f may keep or
// reorder. f must store all of them or none, as a savepoint does, and no value may depend on
// a later one.
//
// If [Violations] accepts f's error, Write calls f again with each half, down to single values.
// A value that f fails on alone is rejected: the last Reject takes it, against its limit. For k bad
// values among n, that costs at most 1 + 2k⌈log₂ n⌉ calls. Write returns any other error at once,
// so a lost connection is never a bad row.
//
// Such a value ends the run if there is no Reject, if it is over the limit, or if the callback
// fails, even if the sink ignores the error from Write. These values are found after the batch's
// other rejects. So the callback sees them out of source order, and the error for passing the limit
// may name an earlier element than one that was taken.
//
// A Write that fails may have stored part of the batch. So a sink must roll its transaction back
// before it calls Write again, or rows are both stored and rejected. Values that were rejected stay
// so, and count once. After one Write has succeeded, a later one rejects nothing more and returns
// f's error. Once the sink has returned, Write returns an error.
//
//go:noinline
func (b *Batch[In, T]) Write(f func([]T) error) (Written[In], error) {
	if b == nil {
		return Written[In]{}, errBatchClosed
	}
	err := b.call.write(func(positions []int) error {
		values := make([]T, len(positions))
		for i, position := range positions {
			values[i] = b.held.entries[position].value
		}
		return f(values)
	})
	if err != nil {
		return Written[In]{}, err
	}
	rejected := append([]Rejected[In](nil), b.held.rejected...)
	if len(rejected) > 1 { // slices.SortFunc would be compiled again for each In
		sort.Slice(rejected, func(i, j int) bool { return rejected[i].Index < rejected[j].Index })
	}
	return Written[In]{rejected, b.call.committer.stored, b.call.committer.run.summary}, nil
}

// write is Write for an f that takes the positions of the values.
func (s *sinkCall) write(f func(positions []int) error) error {
	switch {
	case s == nil || s.closed.Load():
		return errBatchClosed
	case s.stop != nil:
		return s.stop
	}
	c := s.committer
	c.positions = slices.DeleteFunc(c.positions, func(position int) bool { return position == refused })
	s.written = false // in case f panics, and the sink recovers
	if s.lastErr = s.search(c.positions, f); s.lastErr == nil {
		s.written, s.everWritten = true, true
	}
	return s.lastErr
}

// search stores the values at those positions, and finds and marks the ones that f refuses.
func (s *sinkCall) search(positions []int, f func([]int) error) error {
	if len(positions) == 0 {
		return nil
	}
	err := f(positions)
	if err == nil || !blamesInput(err) || s.everWritten {
		return err
	}
	if len(positions) == 1 {
		if s.stop = s.committer.refuse(positions[0], err); s.stop == nil {
			positions[0] = refused
		}
		return s.stop
	}
	middle := len(positions) / 2
	if err := s.search(positions[:middle], f); err != nil {
		return err
	}
	return s.search(positions[middle:], f)
}

// refuse has the last Reject take a value, or returns why the run must end.
func (c *committer) refuse(position int, err error) error {
	r := c.run
	c.recall(position)
	if len(r.rejects) == 0 {
		return ErrorAt(*r.index, err)
	}
	d := r.fail(*r.index, err)
	d.reject = len(r.rejects)
	if err := r.reject(d); err != nil {
		return err
	}
	r.summary.Passed--
	r.summary.Rejected++
	return nil
}

package traverse

import (
	"context"
	"errors"
)

// Commit runs the pipeline into a store that has transactions. It hands sink a [Batch] whenever
// the values and rejects together reach size, or one if size < 1, and at the end if any
// element is left, even one that was only filtered.
//
// In one transaction, sink should call [Batch.Write], store the rejects and [Written.To], and
// fail unless the Summary that was stored before is [Written.From]. Then each value and each
// reject is stored exactly once, however the process dies. Always give [Pipeline.Resume] the
// stored Summary. The one that Commit returns is that of the last batch which sink accepted, and
// a commit whose reply was lost may have gone further.
//
// If ctx ends, the batch in hand is dropped, so sink can simply use ctx. On any other stop but
// sink's own error, sink gets that batch first. The run also ends if sink returns nil when its
// last Write did not succeed, or when it never called Write.
//
// Failures are tolerated only by a Reject, whose callback may be nil. A stored reject is final,
// so use [Pipeline.RejectViolations]. A callback runs before its batch is stored, so
// the next run may show it an element again.
func (p Pipeline[In, T]) Commit(ctx context.Context, size int, sink func(*Batch[In, T]) error) (Summary, error) {
	r := newRun(ctx, p.plan)
	c := &committer[In, T]{run: r, size: size, sink: sink, stored: r.summary}
	r.store = func(rejected Rejected[In]) { c.rejected = append(c.rejected, rejected) }

	ending := r.into[T](nil)
	ending.value = c.addValue
	ending.dropped = func(d drop) bool { return r.handleDrop(d) && c.commitIfFull() }
	r.drive(p, ending)
	if r.summary.Next > c.stored.Next {
		c.commit()
	}
	return c.stored, r.outcome()
}

// committer is a Commit in one run. It belongs to the caller's goroutine.
//
// The run's summary counts every element that has reached the ending. Those since stored.Next
// are the batch in hand.
type committer[In, T any] struct {
	run  *run[In]
	size int
	sink func(*Batch[In, T]) error

	stored   Summary // after the last batch that sink accepted
	entries  []entry[In, T]
	rejected []Rejected[In]
}

// entry is a value in the batch in hand, with what a Reject would need to take it.
type entry[In, T any] struct {
	value   T
	input   In
	index   int
	refused bool
}

func (c *committer[In, T]) addValue(v T) bool {
	r := c.run
	if c.entries == nil {
		c.entries = make([]entry[In, T], 0, initialCapacity(c.size))
	}
	c.entries = append(c.entries, entry[In, T]{value: v, input: r.input, index: r.summary.Next})
	r.summary.Passed++
	r.summary.Next++
	return c.commitIfFull()
}

func (c *committer[In, T]) commitIfFull() bool {
	return len(c.entries)+len(c.rejected) < max(c.size, 1) || c.commit()
}

// commit hands the batch in hand to the sink, and reports whether the run goes on. Either way,
// no batch is in hand afterwards.
func (c *committer[In, T]) commit() (accepted bool) {
	if accepted = c.run.checkContext(); accepted {
		if err := c.callSink(); err != nil {
			accepted = c.run.stop(err)
		}
	}
	if accepted {
		c.stored = c.run.summary
	} else {
		for _, rejected := range c.rejected {
			c.run.leaveOut(rejected.Index, &Error{Failures: rejected.Failures})
		}
	}
	c.run.summary, c.entries, c.rejected = c.stored, c.entries[:0], c.rejected[:0]
	return accepted
}

var errNotWritten = errors.New("traverse: the sink of Commit returned nil, but did not call Write, or its last Write failed")

// callSink returns nil only if the batch is stored.
func (c *committer[In, T]) callSink() error {
	b := &Batch[In, T]{committer: c}
	defer b.closed.Store(true) // on a panic too
	err := c.sink(b)
	switch {
	case b.stop != nil && err == nil:
		return b.stop
	case b.stop != nil && !errors.Is(err, b.stop):
		return interruptedError{errors.Join(b.stop, err)}
	case err == nil && !b.written:
		return interruptedError{errors.Join(errNotWritten, b.lastErr)}
	}
	return err
}

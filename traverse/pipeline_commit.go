package traverse

import (
	"context"
	"errors"
	"slices"
)

// Commit runs the pipeline into a store that has transactions. It hands sink a [Batch] whenever
// the values and rejects together reach size, which is taken to be at least 1. At the end it hands
// over one more if any element is left, even one that was only filtered.
//
// In one transaction, sink should call [Batch.Write], store the rejects and [Written.To], and
// fail unless the Summary that was stored before is [Written.From]. Then each value and each
// reject is stored exactly once, however the process dies. Always give [Pipeline.Resume] the
// stored Summary. Commit returns that of the last batch which sink accepted, but the store may
// be further on if the reply to a commit was lost.
//
// If ctx ends, sink does not get the unfinished batch, so it can simply use ctx. On any other
// stop but its own error, sink gets that batch first. The run also ends if sink returns nil when its
// last Write did not succeed, or when it never called Write.
//
// A failure ends the run unless a Reject takes it. Here a Reject needs no callback.
// A stored reject is final,
// so use [Pipeline.RejectViolations]. A callback runs before its batch is stored, so
// the next run may show it an element again.
//
//go:noinline
func (p Pipeline[In, T]) Commit(ctx context.Context, size int, sink func(*Batch[In, T]) error) (Summary, error) {
	r, at, h := newRun(ctx, p.plan), new(origin[In]), new(held[In, T])
	h.entries = make([]entry[In, T], 0, initialCapacity(size))
	c := &committer{run: r, size: size, stored: r.summary}
	c.sink = func(call *sinkCall) error {
		err := sink(&Batch[In, T]{call, h})
		h.entries, h.rejected = h.entries[:0], h.rejected[:0]
		return err
	}
	c.recall = func(position int) { *at = h.entries[position].origin }
	r.store = func(failures []Failure) { h.rejected = append(h.rejected, Rejected[In]{at.index, at.input, failures}) }
	take := func(v T) bool {
		h.entries = append(h.entries, entry[In, T]{v, *at})
		return c.addValue()
	}
	if p.feed != nil {
		c.commitAll(&at.index, func(ending bypass) { p.feed(r, at, receiver[T]{take, ending}) })
	}
	return c.stored, r.outcome()
}

// held is the content of the batch in hand.
type held[In, T any] struct {
	entries  []entry[In, T]
	rejected []Rejected[In]
}

type entry[In, T any] struct {
	value  T
	origin origin[In]
}

// committer is a Commit in one run. It belongs to the caller's goroutine, and knows a value only
// by its position in the batch.
//
// The run's summary counts every element that has reached the ending. Those since stored.Next
// are the batch in hand.
type committer struct {
	run    *run
	size   int
	sink   func(*sinkCall) error
	recall func(position int) // makes that value the element on its way

	stored    Summary // after the last batch that sink accepted
	positions []int   // of the values that sink has, with refused in place of each that a Reject has taken
}

const refused = -1

// commitAll is [run.drive] with the ending of a Commit.
func (c *committer) commitAll(index *int, feed func(ending bypass)) {
	r := c.run
	r.drive(index, func(ending bypass) {
		ending.dropped = func(d drop) bool { return r.handleDrop(d) && c.commitIfFull() }
		feed(ending)
	})
	if r.summary.Next > c.stored.Next {
		c.commit()
	}
}

func (c *committer) addValue() bool {
	c.run.summary.Passed++
	c.run.summary.Next++
	return c.commitIfFull()
}

func (c *committer) commitIfFull() bool {
	now, before := &c.run.summary, &c.stored
	return now.Passed-before.Passed+now.Rejected-before.Rejected < max(c.size, 1) || c.commit()
}

// commit hands the batch in hand to the sink, and reports whether the run goes on. Either way,
// no batch is in hand afterwards.
func (c *committer) commit() (accepted bool) {
	if accepted = c.run.checkContext(); accepted {
		if err := c.callSink(); err != nil {
			c.run.undos.strikeHeld(err, c.run.summary.Next)
			accepted = c.run.stop(err)
		}
	}
	if accepted {
		c.stored = c.run.summary
		c.run.undos.strikeBefore(c.stored.Next)
	}
	c.run.summary = c.stored
	return accepted
}

var errNotWritten = errors.New("traverse: the sink of Commit returned nil, but did not call Write, or its last Write failed")

// callSink returns nil only if the batch is stored.
func (c *committer) callSink() error {
	values := c.run.summary.Passed - c.stored.Passed
	c.positions = slices.Grow(c.positions[:0], values)[:values]
	for i := range c.positions {
		c.positions[i] = i
	}
	call := &sinkCall{committer: c}
	defer call.closed.Store(true) // on a panic too
	err := c.sink(call)
	switch {
	case call.stop != nil && err == nil:
		return call.stop
	case call.stop != nil && !errors.Is(err, call.stop):
		return interruptedError{errors.Join(call.stop, err)}
	case err == nil && !call.written:
		return interruptedError{errors.Join(errNotWritten, call.lastErr)}
	}
	return err
}

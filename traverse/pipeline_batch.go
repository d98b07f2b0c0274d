package traverse

import (
	"cmp"
	"errors"
	"slices"
	"sync/atomic"
)

// Batch is the values and rejects that [Pipeline.Commit] hands to its sink. [Batch.Write] is
// the only way to them, so that no sink can store the rejects before they are all known.
// A Batch is not safe for concurrent use.
type Batch[In, T any] struct {
	committer *committer[In, T]
	closed    atomic.Bool // the sink's call is over, and the committer has gone on

	written     bool  // the last Write succeeded
	everWritten bool  // some Write has succeeded, so nothing more may be refused
	lastErr     error // of the last Write
	stop        error // from a refusal that ends the run
}

// Written is what a sink stores along with the values of a [Batch].
type Written[In any] struct {
	Rejected []Rejected[In] // all that every Reject has taken since the last batch, refusals included, in source order
	From, To Summary        // the whole import, before and after this batch
}

var errBatchClosed = errors.New("traverse: Write was called outside the sink's call for this Batch")

// Write calls f with the values of the batch, if there are any, in a slice that f may keep or
// reorder. f must store all of them or none, as a savepoint does, and no value may depend on
// a later one.
//
// If [Violations] accepts f's error, Write tries each half in order, down to single values,
// which it refuses. The last Reject of either kind takes a refused value, against its limit, and
// the value counts as rejected. For k bad values among n, that costs at most 1 + 2k⌈log₂ n⌉
// calls. Write returns any other error at once, so a lost connection is never a bad row.
//
// A refusal ends the run if there is no Reject, if it is over the limit, or if the callback
// fails, even if the sink ignores the error from Write. Refusals are found after the batch's other
// rejects. So the callback sees them out of source order, and the error for passing the limit may
// name an earlier element than one that was taken.
//
// A Write that fails may have stored part of the batch. So a sink must roll its transaction back
// before it calls Write again, or rows are both stored and rejected. Earlier refusals then stand,
// and count once. After one Write has succeeded, a later one refuses nothing more and returns
// f's error, since the first may still stand. Once the sink has returned, Write returns an error.
func (b *Batch[In, T]) Write(f func([]T) error) (Written[In], error) {
	switch {
	case b == nil || b.committer == nil || b.closed.Load():
		return Written[In]{}, errBatchClosed
	case b.stop != nil:
		return Written[In]{}, b.stop
	}
	c := b.committer
	b.written = false // in case f panics, and the sink recovers
	if b.lastErr = b.write(c.entries, f); b.lastErr != nil {
		return Written[In]{}, b.lastErr
	}
	b.written, b.everWritten = true, true

	rejected := append([]Rejected[In](nil), c.rejected...)
	slices.SortFunc(rejected, func(a, b Rejected[In]) int { return cmp.Compare(a.Index, b.Index) })
	return Written[In]{rejected, c.stored, c.run.summary}, nil
}

// write stores the entries that have not been refused, or finds those that f refuses.
func (b *Batch[In, T]) write(entries []entry[In, T], f func([]T) error) error {
	values := make([]T, 0, len(entries))
	for i := range entries {
		if !entries[i].refused {
			values = append(values, entries[i].value)
		}
	}
	if len(values) == 0 {
		return nil
	}
	err := f(values)
	if err == nil {
		return nil
	}
	if !blamesInput(err) || b.everWritten {
		return err
	}

	if len(values) == 1 {
		b.stop = b.committer.refuse(&entries[indexOfUnrefused(entries, 0)], err)
		return b.stop
	}
	middle := indexOfUnrefused(entries, len(values)/2)
	if err := b.write(entries[:middle], f); err != nil {
		return err
	}
	return b.write(entries[middle:], f)
}

// indexOfUnrefused returns the index of the entry, not refused, that has n such before it.
func indexOfUnrefused[In, T any](entries []entry[In, T], n int) int {
	return slices.IndexFunc(entries, func(e entry[In, T]) bool {
		if !e.refused {
			n--
		}
		return n < 0
	})
}

// refuse has the last Reject take a value, or returns why the run must end.
func (c *committer[In, T]) refuse(e *entry[In, T], err error) error {
	r := c.run
	if len(r.rejects) == 0 {
		return ErrorAt(e.index, err)
	}
	if err := r.reject(len(r.rejects), e.index, e.input, err); err != nil {
		return err
	}
	e.refused = true
	r.summary.Passed--
	r.summary.Rejected++
	return nil
}

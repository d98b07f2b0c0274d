package traverse

import "context"

// drop is an element without a value. Only this file makes one, so that no stage can take an abort
// for a bad row, or lose a failed undo:
//
//   - A stage fails an element with [run.fail], and so does [Batch.Write] for a value that it rejects.
//   - A stage filters one with [run.filter].
//   - The source and [Pipeline.Resume] end the run with [run.end] or [drop.final].
type drop struct {
	why    reason
	err    error
	reject int // the number, from 1, of the first Reject that it has passed, or 0
	note   int // its number in the undoLog, or 0
}

// reason says why an element has no value.
type reason uint8

const (
	filtered reason = iota
	failed          // a Reject may take it
	aborted         // it ends the run, with err located at its index
	fatal           // it ends the run, with err as it is
)

// fail returns the drop for an element that has failed. Any goroutine may call it.
func (r *run) fail(index int, err error) drop {
	why := failed
	if abort, _ := findAbort(err); abort != nil {
		why = aborted
	}
	return drop{why: why, err: err, note: r.noteUndos(index, err)}
}

// filter returns the drop for an element that is left out, and has not failed.
func (*run) filter() drop { return drop{why: filtered} }

// end returns a drop that ends the run at that index, with an error that is no element's.
func (r *run) end(index int, err error) drop {
	return drop{why: fatal, err: err, note: r.noteUndos(index, err)}
}

// final turns the failure of the element at that index into one that no later stage can take.
func (d drop) final(index int) drop {
	return drop{why: fatal, err: ErrorAt(index, d.err), note: d.note}
}

// endsRun reports whether d is sure to end the run at the end of stages that tolerate so much.
func (d drop) endsRun(tolerates tolerance) bool {
	return d.why > failed || d.why == failed && d.reject == 0 && !tolerates.covers(d.err)
}

// noteUndos returns the number of a note in the undoLog, or 0 if no undo of the element has failed.
func (r *run) noteUndos(index int, err error) int {
	if !undoFailed(err) {
		return 0
	}
	ctx := r.ctx
	if r.workers != nil {
		ctx = r.workers.Context
	}
	return r.undos.add(withoutEchoes(appendUndos(nil, index, err), context.Cause(ctx)))
}

package traverse

import (
	"context"
	"errors"
	"slices"

	"github.com/otherwise/otherwise/traverse/internal/pool"
)

// run is the state of one run of a Pipeline. It belongs to the caller's goroutine.
// Workers use undos, and read ctx, workers and wake, which are set before the first one starts.
type run struct {
	ctx     context.Context
	mayEnd  bool // ctx can end, so it is worth asking
	read    int  // how many elements the source has given
	index   *int // in the origin of the element that is on its way
	summary Summary
	rejects []rejectStage
	kept    *collector      // takes the failures that no Reject does, for Partition
	store   func([]Failure) // takes each rejected element after its callback, for Commit

	err         error // what stopped the run
	located     error // the same, if the run has made that of an element's failure
	interrupted bool  // ctx had ended by then
	undos       undoLog

	workers *pool.Group   // of all the Parallel stages, or nil if there is none
	wake    chan struct{} // tells that a worker has finished an element
}

//go:noinline
func newRun(ctx context.Context, p plan) *run {
	r := &run{ctx: ctx, mayEnd: ctx.Done() != nil, summary: p.start, rejects: slices.Clone(p.rejects)}
	if len(r.rejects) == 1 { // a Summary does not tell how several have shared its count
		r.rejects[0].taken = p.start.Rejected
	}
	return r
}

// runInto feeds p to sink, and returns once every worker has ended.
//
//go:noinline
func runInto[In, T any](r *run, p Pipeline[In, T], sink func(T) error) {
	if p.feed == nil {
		return
	}
	at := new(origin[In])
	take := func(v T) bool {
		if err := sink(v); err != nil {
			return r.stop(err)
		}
		r.summary.Passed++
		r.summary.Next++
		return true
	}
	r.drive(&at.index, func(ending bypass) { p.feed(r, at, receiver[T]{take, ending}) })
}

// drive calls feed with the ending for drops, and returns once every worker has ended.
func (r *run) drive(index *int, feed func(ending bypass)) {
	r.index = index
	ending := bypass{r.handleDrop, func() bool { return true }, noFailure}
	if r.kept != nil {
		ending.tolerates = anyFailure
	}
	func() {
		defer r.stopWorkers() // on a panic too
		if r.checkContext() {
			feed(ending)
		}
		if r.err == nil {
			r.checkContext() // a source may end quietly because ctx has, which is no finished run
		}
	}()
	if r.workers != nil {
		r.workers.Propagate()
	}
}

// handleDrop deals with an element that has reached the ending without a value.
func (r *run) handleDrop(d drop) bool {
	switch {
	case d.why == filtered:
		r.summary.Filtered++
	case d.why == failed && !r.checkContext(): // the element may have failed for that reason alone
		return false
	case d.why == failed && d.reject > 0:
		if err := r.reject(d); err != nil {
			return r.stop(err)
		}
		r.summary.Rejected++
	case d.why == failed && r.kept != nil:
		r.kept.add(*r.index, d.err)
	default:
		r.undos.strike(d.note)
		if d.why == fatal {
			return r.stop(d.err)
		}
		r.located = ErrorAt(*r.index, d.err)
		return r.stop(r.located)
	}
	r.summary.Next++
	return true
}

// alive reports whether ctx and the workers' context are both still going. Any
// goroutine may ask. It asks ctx as well, since the other may hear of its end late.
func (r *run) alive() bool {
	return (r.workers == nil || r.workers.Context.Err() == nil) && (!r.mayEnd || r.ctx.Err() == nil)
}

// checkContext reports whether ctx is still going, and notes it for the outcome if not.
func (r *run) checkContext() bool {
	r.interrupted = r.ctx.Err() != nil
	return !r.interrupted
}

// stop ends the run with err, and returns false for the receiver to hand back.
func (r *run) stop(err error) bool {
	if r.err != nil { // the sink has failed on the batch that was in hand at the first stop
		err = interruptedError{errors.Join(r.err, err)}
	}
	r.err = err
	r.checkContext()
	if r.workers != nil {
		r.workers.Cancel(err)
	}
	return false
}

func (r *run) stopWorkers() {
	if r.workers != nil {
		r.workers.Cancel(nil)
		r.workers.Wait()
	}
}

// outcome returns the error of a run that is over.
func (r *run) outcome() error {
	err := r.err
	if r.interrupted {
		err = contextError(r.ctx, err)
	}
	if err == nil {
		return nil
	}
	return withUndos(err, wrapperSet{r.located: true}.deleteEchoes(r.undos.rest()))
}

package traverse

import (
	"context"
	"errors"
	"slices"

	"github.com/otherwise/otherwise/internal/pool"
)

// run is the state of one run of a Pipeline. It belongs to the caller's goroutine.
// Workers only read ctx, workers and wake, which are set before the first one starts.
type run[In any] struct {
	ctx     context.Context
	mayEnd  bool    // ctx can end, so it is worth asking
	input   In      // of the element that is on its way
	summary Summary // Next is also that element's index, once it reaches the ending
	rejects []rejectStage[In]
	kept    *collector         // takes the failures that no Reject does, for Partition
	store   func(Rejected[In]) // takes each rejected element after its callback, for Commit

	err         error // what stopped the run
	interrupted bool  // ctx had ended by then

	undos      []Failure // the failed undos among the failures that the stop has left out
	afterwards []func()  // each finds more of them, once the workers have ended

	workers *pool.Group   // of all the Parallel stages, or nil if there is none
	wake    chan struct{} // tells that a worker has finished an element
}

func newRun[In any](ctx context.Context, p plan[In]) *run[In] {
	r := &run[In]{ctx: ctx, mayEnd: ctx.Done() != nil, summary: p.start, rejects: slices.Clone(p.rejects)}
	if len(r.rejects) == 1 { // a Summary does not tell how several have shared its count
		r.rejects[0].taken = p.start.Rejected
	}
	return r
}

// drive feeds p to an ending, and returns once every worker has ended.
func (r *run[In]) drive[T any](p Pipeline[In, T], ending receiver[T]) {
	if p.feed == nil {
		return
	}
	func() {
		defer r.stopWorkers() // on a panic too
		if r.checkContext() {
			p.feed(r, ending)
		}
		if r.err == nil {
			r.checkContext() // a source may end quietly because ctx has, which is no finished run
		}
	}()
	if r.workers != nil {
		r.workers.Propagate()
	}
	for _, f := range r.afterwards {
		f()
	}
}

// leaveOut takes the error, if any, of an element that the run has stopped short of.
func (r *run[In]) leaveOut(index int, err error) {
	if undoFailed(err) {
		r.undos = appendUndos(r.undos, index, err)
	}
}

// send starts an element on its way, and reports whether to read another.
func (r *run[In]) send(v In, first func(In) bool) bool {
	r.input = v
	if !r.mayEnd {
		return first(v)
	}
	return r.ctx.Err() == nil && first(v) && r.ctx.Err() == nil
}

// into returns the ending that hands each value to sink.
func (r *run[In]) into[T any](sink func(T) error) receiver[T] {
	tolerates := noFailure
	if r.kept != nil {
		tolerates = anyFailure
	}
	return receiver[T]{
		func(v T) bool {
			if err := sink(v); err != nil {
				return r.stop(err)
			}
			r.summary.Passed++
			r.summary.Next++
			return true
		},
		bypass{r.handleDrop, func() bool { return true }, tolerates},
	}
}

// handleDrop deals with an element that has reached the ending without a value.
func (r *run[In]) handleDrop(d drop) bool {
	switch {
	case d.why == filtered:
		r.summary.Filtered++
	case d.why == fatal:
		return r.stop(d.err)
	case d.why == aborted:
		return r.stop(ErrorAt(r.summary.Next, d.err))
	case !r.checkContext(): // the element may have failed for that reason alone
		r.leaveOut(r.summary.Next, d.err)
		return false
	case d.reject > 0:
		if err := r.reject(d.reject, r.summary.Next, r.input, d.err); err != nil {
			return r.stop(err)
		}
		r.summary.Rejected++
	case r.kept != nil:
		r.kept.add(r.summary.Next, d.err)
	default:
		return r.stop(ErrorAt(r.summary.Next, d.err))
	}
	r.summary.Next++
	return true
}

// alive reports whether ctx and the workers' context are both still going. Any
// goroutine may ask. It asks ctx as well, since the other may hear of its end late.
func (r *run[In]) alive() bool {
	return (r.workers == nil || r.workers.Context.Err() == nil) && (!r.mayEnd || r.ctx.Err() == nil)
}

// checkContext reports whether ctx is still going, and notes it for the outcome if not.
func (r *run[In]) checkContext() bool {
	r.interrupted = r.ctx.Err() != nil
	return !r.interrupted
}

// stop ends the run with err, and returns false for the receiver to hand back.
func (r *run[In]) stop(err error) bool {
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

func (r *run[In]) stopWorkers() {
	if r.workers != nil {
		r.workers.Cancel(nil)
		r.workers.Wait()
	}
}

// outcome returns the error of a run that is over.
func (r *run[In]) outcome() error {
	err := r.err
	if r.interrupted {
		err = contextError(r.ctx, err)
	}
	if err != nil && r.kept != nil {
		r.undos = appendUndos(r.undos, nil, r.kept.err())
	}
	sortByIndex(r.undos)
	return withUndos(err, r.undos)
}

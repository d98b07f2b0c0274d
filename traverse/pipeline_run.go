package traverse

import "context"

// run is the state of one run of a Pipeline. Only the crew's part is shared with
// other goroutines.
type run[In any] struct {
	ctx     context.Context
	mayEnd  bool       // ctx can end, so it is worth asking
	input   In         // of the element that is on its way
	summary Summary    // Next is also that element's index, once it reaches the ending
	kept    *collector // takes the failures that no Reject does, for Partition

	err         error // what stopped the run
	interrupted bool  // ctx had ended by then

	crew
	work context.Context // for the workers; it ends when the run stops, or one of them is lost
	wake chan struct{}   // tells that a worker has finished an element
}

func newRun[In any](ctx context.Context) *run[In] {
	return &run[In]{ctx: ctx, mayEnd: ctx.Done() != nil}
}

// drive feeds p to sink, and returns once every worker has ended.
func (r *run[In]) drive[T any](p Pipeline[In, T], sink func(T) error) {
	func() {
		defer r.dismiss() // on a panic too
		if p.feed == nil || !r.going() {
			return
		}
		p.feed(r, receiver[T]{
			func(v T) bool {
				if err := sink(v); err != nil {
					return r.stop(err)
				}
				r.summary.Passed++
				r.summary.Next++
				return true
			},
			bypass{r.settle, func() bool { return true }, r.kept != nil},
		})
		// A source may end quietly because ctx has. That is no finished run.
		_ = r.err != nil || r.going()
	}()
	r.relay()
}

// send starts an element on its way, and reports whether to read another.
func (r *run[In]) send(v In, first func(In) bool) bool {
	r.input = v
	if !r.mayEnd {
		return first(v)
	}
	return r.ctx.Err() == nil && first(v) && r.ctx.Err() == nil
}

// settle deals with an element that has reached the ending without a value.
func (r *run[In]) settle(d drop) bool {
	switch {
	case d.why == filtered:
		r.summary.Filtered++
	case d.why == sourceFailed:
		return r.stop(d.err)
	case d.why == stageAborted:
		return r.stop(at(r.summary.Next, d.err))
	case !r.going(): // the failure may be no more than an echo of that
		return false
	case d.reject != nil:
		if err := d.reject(d.err); err != nil {
			return r.stop(err)
		}
		r.summary.Rejected++
	case r.kept != nil:
		r.kept.add(r.summary.Next, d.err)
	default:
		return r.stop(at(r.summary.Next, d.err))
	}
	r.summary.Next++
	return true
}

// going reports whether ctx is still alive, and notes it if not.
func (r *run[In]) going() bool {
	r.interrupted = r.ctx.Err() != nil
	return !r.interrupted
}

// stop ends the run with err, and returns false for the receiver to hand back.
func (r *run[In]) stop(err error) bool {
	r.err = err
	r.going()
	if r.work != nil {
		r.cancel(err)
	}
	return false
}

func (r *run[In]) dismiss() {
	if r.work != nil {
		r.cancel(nil)
		r.workers.Wait()
	}
}

func (r *run[In]) outcome() error {
	if r.interrupted {
		return ended(r.ctx, r.err)
	}
	return r.err
}

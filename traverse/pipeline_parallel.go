package traverse

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/otherwise/otherwise/result"
)

const (
	readAhead  = 4    // elements that need work, for each worker
	maxWaiting = 1024 // filtered and failed elements that wait for their turn
)

// Parallel is [Pipeline.FlatMap] on at most workers goroutines, or GOMAXPROCS of
// them if workers < 1. The elements go on in source order.
//
// It reads ahead by at most 4 × workers elements that need work, and by about a
// thousand that have failed or been filtered. So the source must not reuse an
// element's memory, and the earlier stages and f may see elements past the one at
// which the run stops.
//
// The context given to f is cancelled when the run stops, with the reason as its
// [context.Cause], and every goroutine ends before the run returns. A panic or a
// [runtime.Goexit] in f reaches the caller as it does in [Parallel].
func (p Pipeline[In, T]) Parallel[U any](workers int, f func(context.Context, T) result.Result[U]) Pipeline[In, U] {
	if p.feed == nil {
		return Pipeline[In, U]{}
	}
	return Pipeline[In, U]{func(r *run[In], next receiver[U]) {
		if r.work == nil {
			r.work, r.cancel = context.WithCancelCause(r.ctx)
			r.wake = make(chan struct{}, 1)
		}
		w := &window[In, T, U]{run: r, next: next, f: f, workers: min(workerCount(workers), math.MaxInt/readAhead)}
		w.queued.L = &w.mu
		defer w.close()
		p.feed(r, receiver[T]{w.addValue, bypass{w.addDropped, w.deliver, next.tolerant}})
		w.await(func() bool { return w.first == nil })
	}}
}

// window is a Parallel stage in one run: the elements that have come in and not
// yet gone on, oldest first. The caller's goroutine puts them in and takes them
// out, and the workers fill in their outcomes.
type window[In, T, U any] struct {
	*run[In]
	next             receiver[U]
	f                func(context.Context, T) result.Result[U]
	workers, started int

	first, last, spare *slot[In, T, U]
	working, waiting   int  // how many slots hold a value, and how many a drop
	refused            bool // next wants nothing more

	mu           sync.Mutex
	queued       sync.Cond
	job, lastJob *slot[In, T, U] // the slots that no worker has taken
	closed       bool            // no more jobs are to start
}

type slot[In, T, U any] struct {
	input     In
	in        T
	out       U
	drop      drop // its err is nil for a success
	needsWork bool
	done      atomic.Bool

	later, laterJob *slot[In, T, U]
}

func (w *window[In, T, U]) add() *slot[In, T, U] {
	s := w.spare
	if s == nil {
		s = new(slot[In, T, U])
	}
	w.spare, s.later, s.input = s.later, nil, w.input
	if w.first == nil {
		w.first = s
	} else {
		w.last.later = s
	}
	w.last = s
	return s
}

func (w *window[In, T, U]) addValue(v T) bool {
	s := w.add()
	s.in, s.needsWork = v, true
	w.working++

	w.mu.Lock()
	if w.job == nil {
		w.job = s
	} else {
		w.lastJob.laterJob = s
	}
	w.lastJob = s
	closed := w.closed
	w.mu.Unlock()
	w.queued.Signal()

	if w.started < w.workers {
		w.started++
		w.start(w.serve)
	}
	return !closed && w.await(func() bool { return w.working < readAhead*w.workers })
}

func (w *window[In, T, U]) addDropped(d drop) bool {
	s := w.add()
	s.drop = d
	s.done.Store(true)
	w.waiting++
	return !w.next.endsRun(d) && w.await(func() bool { return w.waiting < maxWaiting })
}

// serve is a worker. Jobs are taken in order, so when one is sure to end the run,
// every job before it has been taken, and no other need start.
func (w *window[In, T, U]) serve() {
	for s := w.take(); s != nil; s = w.take() {
		var err error
		if s.out, err = w.f(w.work, s.in).Get(); err != nil {
			if s.drop = failure(err); w.next.endsRun(s.drop) {
				w.close()
			}
		}
		s.done.Store(true)
		w.signal()
	}
}

func (w *window[In, T, U]) take() *slot[In, T, U] {
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.job == nil && !w.closed {
		w.queued.Wait()
	}
	if w.closed || !w.alive() {
		return nil
	}
	s := w.job
	w.job = s.laterJob
	return s
}

func (w *window[In, T, U]) close() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.closed = true
	w.queued.Broadcast()
}

// alive asks ctx as well, since work may hear of its end late.
func (w *window[In, T, U]) alive() bool {
	return w.work.Err() == nil && w.ctx.Err() == nil
}

func (w *window[In, T, U]) signal() {
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

// deliver hands on the oldest elements as far as they are done, here and in the
// later windows. It reports whether more are wanted.
func (w *window[In, T, U]) deliver() bool {
	for !w.refused && w.first != nil && w.first.done.Load() {
		s := w.first
		w.first, w.input = s.later, s.input
		if s.needsWork {
			w.working--
		} else {
			w.waiting--
		}
		switch {
		case !w.alive(): // a failure may be no more than an echo of that
			w.refused = true
		case s.needsWork && s.drop.err == nil:
			w.refused = !w.next.value(s.out)
		default:
			w.refused = !w.next.dropped(s.drop)
		}
		*s = slot[In, T, U]{later: w.spare}
		w.spare = s
	}
	w.refused = w.refused || !w.next.idle() || !w.alive()
	return !w.refused
}

// await delivers until ready holds, and reports whether more elements are wanted.
func (w *window[In, T, U]) await(ready func() bool) bool {
	woken := false
	for w.deliver() && !ready() {
		select {
		case <-w.wake:
			woken = true
		case <-w.work.Done():
		}
	}
	if woken {
		w.signal() // it may have been meant for an earlier window
	}
	return !w.refused
}

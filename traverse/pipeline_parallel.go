package traverse

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/internal/pool"
)

// readAhead is how many elements that need work a Parallel stage holds for each worker.
const readAhead = 4

// Parallel is like [Pipeline.FlatMap], but runs f on at most workers goroutines, or GOMAXPROCS of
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
	return p.withFeed(func(r *run, at *origin[In], next receiver[U]) {
		if r.workers == nil {
			r.workers, r.wake = pool.New(r.ctx), make(chan struct{}, 1)
		}
		w := &window[In, T, U]{run: r, at: at, next: next, f: f, maxWorkers: min(pool.Count(workers), math.MaxInt/readAhead)}
		w.jobs = pool.NewQueue[*slot[In, T, U]]()
		defer w.jobs.Close() // on a panic too, or the workers would wait for ever
		p.feed(r, at, receiver[T]{w.addValue, bypass{w.addDrop, w.deliver, next.tolerates}})
		w.deliverUntil(func() bool { return w.first == nil })
	})
}

// window is a Parallel stage in one run.
//
// It is a queue of slots, one for each element that has come in and not yet gone on.
// The caller's goroutine adds a slot at the back, and sends it to the workers if it has
// a value. They fill in the outcomes in any order. The caller's goroutine takes slots
// from the front as far as they are done, which restores the order of the source. When
// the queue is full, it waits there and reads nothing more.
//
// The invariants are these:
//
//   - The queue is in source order, and workers take jobs in that order. So when a
//     failure is sure to end the run, every earlier job has a worker already, and no
//     later one need start.
//   - working is at most readAhead × maxWorkers, and waiting is at most maxWaiting.
//   - A job that is never done lies behind one that ends the run, or else the workers'
//     context has ended. So the caller never waits for it.
//
// Only the caller's goroutine changes a window's fields. A slot's in, out and drop belong
// to the workers from the moment that it is put in jobs until one of them sets done.
type window[In, T, U any] struct {
	run  *run
	at   *origin[In]
	next receiver[U]
	f    func(context.Context, T) result.Result[U]

	maxWorkers, started int
	jobs                *pool.Queue[*slot[In, T, U]]

	first, last      *slot[In, T, U] // the queue
	free             *slot[In, T, U] // slots to use again
	working, waiting int             // how many slots came in with a value, and how many without
	stopped          bool            // next wants nothing more
}

// slot is one element in a window.
type slot[In, T, U any] struct {
	origin   origin[In]
	hasValue bool // it came in with the value in, and is a job
	in       T
	out      U
	drop     drop // its err is nil if the job has succeeded
	done     atomic.Bool
	next     *slot[In, T, U]
}

// enqueue adds a slot for the element that is on its way.
func (w *window[In, T, U]) enqueue() *slot[In, T, U] {
	s := w.free
	if s == nil {
		s = new(slot[In, T, U])
	}
	w.free, s.next, s.origin = s.next, nil, *w.at
	if w.first == nil {
		w.first = s
	} else {
		w.last.next = s
	}
	w.last = s
	return s
}

func (w *window[In, T, U]) addValue(v T) bool {
	s := w.enqueue()
	s.in, s.hasValue = v, true
	w.working++
	open := w.jobs.Put(s)
	if w.started < w.maxWorkers {
		w.started++
		w.run.workers.Go(w.work)
	}
	return open && w.deliverUntil(func() bool { return w.working < readAhead*w.maxWorkers })
}

func (w *window[In, T, U]) addDrop(d drop) bool {
	s := w.enqueue()
	s.drop = d
	s.done.Store(true)
	w.waiting++
	return !d.endsRun(w.next.tolerates) && w.deliverUntil(func() bool { return w.waiting < maxWaiting })
}

// work is the loop of one worker.
func (w *window[In, T, U]) work() {
	for s, ok := w.jobs.Take(); ok && w.run.alive(); s, ok = w.jobs.Take() {
		var err error
		if s.out, err = w.f(w.run.workers.Context, s.in).Get(); err != nil {
			if s.drop = w.run.fail(s.origin.index, err); s.drop.endsRun(w.next.tolerates) {
				w.jobs.Close()
			}
		}
		s.done.Store(true)
		w.wakeCaller()
	}
}

// wakeCaller has the caller's goroutine look at the slots again. One signal that is
// waiting serves for any number.
func (w *window[In, T, U]) wakeCaller() {
	select {
	case w.run.wake <- struct{}{}:
	default:
	}
}

// deliver hands on the oldest elements as far as they are done, here and in the
// later windows. It does not wait, and reports whether more elements are wanted.
func (w *window[In, T, U]) deliver() bool {
	for !w.stopped && w.first != nil && w.first.done.Load() {
		s := w.first
		w.first, *w.at = s.next, s.origin
		if s.hasValue {
			w.working--
		} else {
			w.waiting--
		}
		switch {
		case !w.run.alive(): // the job may have failed for that reason alone
			w.stopped = true
		case s.hasValue && s.drop.err == nil:
			w.stopped = !w.next.value(s.out)
		default:
			w.stopped = !w.next.dropped(s.drop)
		}
		*s = slot[In, T, U]{next: w.free}
		w.free = s
	}
	w.stopped = w.stopped || !w.next.deliver() || !w.run.alive()
	return !w.stopped
}

// deliverUntil delivers and waits by turns until ready holds. It reports whether more
// elements are wanted.
func (w *window[In, T, U]) deliverUntil(ready func() bool) bool {
	woken := false
	for w.deliver() && !ready() {
		select {
		case <-w.run.wake:
			woken = true
		case <-w.run.workers.Context.Done():
		}
	}
	if woken {
		w.wakeCaller() // all windows share the signal, and it may have been meant for an earlier one
	}
	return !w.stopped
}

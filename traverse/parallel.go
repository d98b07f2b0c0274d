package traverse

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/otherwise/otherwise/result"
)

// Parallel is [Slice] on at most workers goroutines, or GOMAXPROCS of them if
// workers < 1. Each takes the next element when it is free. Values and
// failures keep input order, and every goroutine ends before Parallel returns.
//
// It stops at the first failure to arrive: the context given to f is
// cancelled with that failure as its [context.Cause], no element starts, and
// later failures are dropped, so the cause is reported and not the
// cancellation. That context also ends on return.
//
// If ctx ends before every element has run, the failure matches both ctx.Err()
// and [context.Cause], and wraps an [*Error] if elements have failed by then.
//
// A panic in f cancels the rest, and is raised again in the caller as a
// [*result.PanicError] with the worker's stack. A [runtime.Goexit] in f ends
// the caller's goroutine likewise.
func Parallel[A, B any](ctx context.Context, xs []A, workers int,
	f func(context.Context, A) result.Result[B],
) result.Result[[]B] {
	return first.Parallel(ctx, xs, workers, f)
}

// Parallel is [Parallel], going on after a failure as far as p allows.
// Under [UpTo], the failures kept are the first to arrive.
func (p Policy) Parallel[A, B any](ctx context.Context, xs []A, workers int,
	f func(context.Context, A) result.Result[B],
) result.Result[[]B] {
	inner, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	g := group{crew: crew{cancel: cancel}, found: collector{policy: p}}

	out := make([]B, len(xs))
	var taken atomic.Int64
	work := func() {
		for inner.Err() == nil && ctx.Err() == nil { // inner may hear of ctx's end late
			i := taken.Add(1) - 1
			if i >= int64(len(xs)) {
				return
			}
			var err error
			if out[i], err = f(inner, xs[i]).Get(); err != nil {
				g.fail(ctx, int(i), err)
			}
		}
	}
	for n := min(workerCount(workers), len(xs)); n > 0 && ctx.Err() == nil; n-- {
		g.start(work)
	}
	g.workers.Wait()
	g.relay()
	return result.Of(out, g.err(ctx, taken.Load() < int64(len(xs))))
}

// group holds what the workers of one Parallel call have in common, under the
// crew's lock.
type group struct {
	crew
	found       collector // in order of arrival
	stopped     bool      // the policy has said to stop
	interrupted bool      // a failure arrived after the caller's context had ended
}

func (g *group) fail(ctx context.Context, i int, err error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.stopped {
		return
	}
	g.interrupted = ctx.Err() != nil
	if g.stopped = g.found.add(i, err); g.stopped {
		g.cancel(err) // under the lock, so that no echo of it can get in first
	}
}

// err returns the outcome once the workers have ended. Unstarted tells whether
// any element was left out.
func (g *group) err(ctx context.Context, unstarted bool) error {
	slices.SortStableFunc(g.found.failures, func(a, b Failure) int {
		return cmp.Compare(a.Path[0].(int), b.Path[0].(int))
	})
	cutShort := unstarted && !g.stopped
	if !cutShort && !g.interrupted {
		return g.found.err()
	}
	g.found.truncated = g.found.truncated || cutShort
	return ended(ctx, g.found.err())
}

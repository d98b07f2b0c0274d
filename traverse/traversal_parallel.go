package traverse

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/internal/pool"
)

// Parallel is like [Slice], but runs f on at most workers goroutines, or GOMAXPROCS of them if
// workers < 1. Each takes the next element when it is free. Values and
// failures keep input order, and every goroutine ends before Parallel returns.
//
// It stops at the first failure to arrive. No further element starts, and the
// context given to f is cancelled, with that failure as its [context.Cause].
// Later failures are not reported, unless they match [result.ErrUndo]. The
// context also ends when Parallel returns.
//
// If ctx ends before every element has run, the failure matches both ctx.Err()
// and [context.Cause], and wraps an [*Error] if elements have failed by then.
//
// A panic in f cancels the rest, and is raised again in the caller as a
// [*result.PanicError] with the worker's stack. If panics have taken failed undos along,
// the value is an error that holds those too. A [runtime.Goexit] in f ends
// the caller's goroutine likewise.
func Parallel[A, B any](ctx context.Context, xs []A, workers int,
	f func(context.Context, A) result.Result[B],
) result.Result[[]B] {
	return first.Parallel(ctx, xs, workers, f)
}

// Parallel is like the function [Parallel], but goes on after a failure as far as p allows.
// Under [UpTo], the failures kept are the first to arrive.
func (p Policy) Parallel[A, B any](ctx context.Context, xs []A, workers int,
	f func(context.Context, A) result.Result[B],
) result.Result[[]B] {
	out := make([]B, len(xs)) // each element is written by the one worker that took its index
	err := p.parallel(ctx, len(xs), workers, func(ctx context.Context, i int) (err error) {
		out[i], err = f(ctx, xs[i]).Get()
		return err
	})
	return result.Of(out, err)
}

// parallel is Parallel for an f that takes the indexes below n.
func (p Policy) parallel(ctx context.Context, n, workers int, f func(context.Context, int) error) error {
	group := pool.New(ctx)
	defer group.Cancel(nil)
	failures := sharedCollector{found: collector{policy: p}}

	var taken atomic.Int64
	work := func() {
		for group.Context.Err() == nil && ctx.Err() == nil { // the first may hear of ctx's end late
			i := taken.Add(1) - 1
			if i >= int64(n) {
				return
			}
			if err := f(group.Context, int(i)); err != nil {
				failures.add(ctx, int(i), err, group)
			}
		}
	}
	for left := min(pool.Count(workers), n); left > 0 && ctx.Err() == nil; left-- {
		group.Go(work)
	}
	group.Wait()
	group.Propagate()
	return failures.err(ctx, taken.Load() < int64(n))
}

// sharedCollector takes the failures of all the workers of one Parallel call.
type sharedCollector struct {
	mu          sync.Mutex // guards the rest until the workers have ended
	found       collector  // in order of arrival
	stopped     bool       // the policy has said to stop
	interrupted bool       // a failure arrived after the caller's context had ended
}

// add records the failure of element i, and cancels the workers if the policy says to stop.
func (c *sharedCollector) add(ctx context.Context, i int, err error, workers *pool.Group) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stopped {
		c.found.failures = append(c.found.failures, withoutEchoes(appendUndos(nil, i, err), context.Cause(workers.Context))...)
		return
	}
	c.interrupted = ctx.Err() != nil
	if c.stopped = c.found.add(i, err); c.stopped {
		workers.Cancel(err) // under the lock, so that no failure which this causes can get in first
	}
}

// err returns the outcome once the workers have ended. Unstarted tells whether
// any element was left out.
func (c *sharedCollector) err(ctx context.Context, unstarted bool) error {
	sortByIndex(c.found.failures)
	cutShort := unstarted && !c.stopped
	if !cutShort && !c.interrupted {
		return c.found.err()
	}
	c.found.truncated = c.found.truncated || cutShort
	return contextError(ctx, c.found.err())
}

package traverse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/otherwise/otherwise/result"
)

// Parallel is [Slice] on at most workers goroutines, or GOMAXPROCS of them if
// workers < 1. Each takes the next element when it is free. Values and
// failures keep input order, and every goroutine ends before Parallel returns.
//
// It stops at the first failure to arrive: the context given to f is
// cancelled, no element starts, and later failures are dropped, so the cause
// is reported and not the cancellation. That context also ends on return.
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
	if workers < 1 {
		workers = runtime.GOMAXPROCS(0)
	}
	inner, cancel := context.WithCancel(ctx)
	defer cancel()
	g := group{cancel: cancel, found: collector{policy: p}}

	out := make([]B, len(xs))
	var taken atomic.Int64
	for range min(workers, len(xs)) {
		g.start(func() {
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
		})
	}
	g.wait()
	return result.Of(out, g.err(ctx, taken.Load() < int64(len(xs))))
}

// group holds what the workers of one Parallel call have in common.
type group struct {
	workers sync.WaitGroup
	cancel  context.CancelFunc

	mu          sync.Mutex
	found       collector // in order of arrival
	stopped     bool      // the policy has said to stop
	interrupted bool      // a failure arrived after the caller's context had ended
	panicked    *result.PanicError
	exited      bool // a worker called runtime.Goexit
}

func (g *group) start(work func()) {
	g.workers.Go(func() {
		returned := false
		defer func() {
			if !returned {
				g.abort(recover())
			}
		}()
		work()
		returned = true
	})
}

func (g *group) fail(ctx context.Context, i int, err error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.stopped {
		return
	}
	g.interrupted = ctx.Err() != nil
	if g.stopped = g.found.add(i, err); g.stopped {
		g.cancel() // under the lock, so that no echo of it can get in first
	}
}

// abort records a worker's panic, or its Goexit if p is nil. It runs on the
// worker, whose stack is still there to be read.
func (g *group) abort(p any) {
	g.cancel()
	g.mu.Lock()
	defer g.mu.Unlock()
	if p == nil {
		g.exited = true
		return
	}
	relayed, _ := p.(*result.PanicError) // from a nested Parallel
	g.panicked = cmp.Or(g.panicked, relayed, &result.PanicError{Value: p, Stack: debug.Stack()})
}

// wait waits for the workers, and relays a panic or a Goexit.
func (g *group) wait() {
	g.workers.Wait()
	if g.panicked != nil {
		// Two panics: recover sees only the second, and a crash prints both.
		// With the PanicError alone it would not show where the bug is.
		defer func() { panic(g.panicked) }()
		panic("traverse: a Parallel worker panicked in " + string(g.panicked.Stack))
	}
	if g.exited {
		runtime.Goexit()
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

	ended := context.Cause(ctx)
	if !errors.Is(ended, ctx.Err()) {
		ended = fmt.Errorf("%w: %w", ctx.Err(), ended)
	}
	if !g.found.failed() {
		return ended
	}
	g.found.truncated = g.found.truncated || cutShort
	return fmt.Errorf("%w; %w", ended, g.found.err())
}

package traverse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/otherwise/otherwise/result"
)

// crew is the workers of one call of Parallel, or of one run of a Pipeline.
type crew struct {
	workers sync.WaitGroup
	cancel  context.CancelCauseFunc // ends the context that the callbacks get

	mu       sync.Mutex
	panicked *result.PanicError
	exited   bool // a worker called runtime.Goexit
}

// workerCount gives a count below 1 its meaning.
func workerCount(workers int) int {
	if workers < 1 {
		return runtime.GOMAXPROCS(0)
	}
	return workers
}

func (c *crew) start(work func()) {
	c.workers.Go(func() {
		returned := false
		defer func() {
			if !returned {
				c.lose(recover())
			}
		}()
		work()
		returned = true
	})
}

// lose records a worker's panic, or its Goexit if p is nil, and cancels the
// rest. It runs on the worker, whose stack is still there to be read.
func (c *crew) lose(p any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if p == nil {
		c.exited = true
		c.cancel(nil)
		return
	}
	relayed, _ := p.(*result.PanicError) // from a nested Parallel
	c.panicked = cmp.Or(c.panicked, relayed, &result.PanicError{Value: p, Stack: debug.Stack()})
	c.cancel(c.panicked)
}

// relay repeats a worker's panic or Goexit, once the workers have ended.
func (c *crew) relay() {
	if c.panicked != nil {
		// Two panics: recover sees only the second, and a crash prints both.
		// With the PanicError alone it would not show where the bug is.
		defer func() { panic(c.panicked) }()
		panic("traverse: a Parallel worker panicked in " + string(c.panicked.Stack))
	}
	if c.exited {
		runtime.Goexit()
	}
}

// interrupted is the error of a run that its context or its sink cut short. It
// tells Failures that an *Error inside is not the verdict on the input.
type interrupted struct{ error }

func (i interrupted) Unwrap() error { return i.error }

// ended returns an error that matches ctx.Err(), its cause, and also, unless nil.
func ended(ctx context.Context, also error) error {
	err := context.Cause(ctx)
	if !errors.Is(err, ctx.Err()) {
		err = fmt.Errorf("%w: %w", ctx.Err(), err)
	}
	if also != nil && !errors.Is(err, also) {
		err = fmt.Errorf("%w; %w", err, also)
	}
	if holdsList(err) {
		return interrupted{err}
	}
	return err
}

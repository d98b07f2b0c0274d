// Package pool runs workers on behalf of a caller, and makes a panic or a
// runtime.Goexit in one of them happen to the caller.
package pool

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/result"
)

// Count returns n, or GOMAXPROCS if n < 1.
func Count(n int) int {
	if n < 1 {
		return runtime.GOMAXPROCS(0)
	}
	return n
}

// Group is the workers of one call of Parallel, or of one run of a Pipeline.
//
// Only the goroutine that made it calls Go, Wait and Propagate. Any may call Cancel.
type Group struct {
	Context context.Context         // for the workers; it also ends if one of them crashes
	Cancel  context.CancelCauseFunc // ends Context

	running sync.WaitGroup

	mu       sync.Mutex // guards the fields below until Wait has returned
	panicked error      // the first panic of a worker, and any later one that holds a failed undo
	exited   bool       // a worker called runtime.Goexit
}

// New returns a Group whose Context ends when ctx does. The caller must call Cancel.
func New(ctx context.Context) *Group {
	g := new(Group)
	g.Context, g.Cancel = context.WithCancelCause(ctx)
	return g
}

// Go runs work on a new goroutine.
func (g *Group) Go(work func()) {
	g.running.Go(func() {
		returned := false
		defer func() {
			if !returned {
				g.recordCrash(recover())
			}
		}()
		work()
		returned = true
	})
}

// recordCrash notes a worker's panic, or its Goexit if p is nil, and cancels the
// other workers. It runs on the worker, whose stack is still there to be read.
func (g *Group) recordCrash(p any) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if p == nil {
		g.exited = true
		g.Cancel(nil)
		return
	}
	switch err := caught(p); {
	case g.panicked == nil:
		g.panicked = err
	case errtree.Is(err, result.ErrUndo):
		g.panicked = errtree.NewPanic(errors.Join(g.panicked, err))
	}
	g.Cancel(g.panicked)
}

// caught returns the error that [result.Catch] gives for a panic. Catch itself would let the exit
// of a Scope pass, which on a worker is a bug like any other.
func caught(p any) error {
	if withUndos, ok := p.(*errtree.Panic); ok {
		return withUndos
	}
	if nested, _ := p.(*result.PanicError); nested != nil { // from a Parallel inside this one
		return nested
	}
	return &result.PanicError{Value: p, Stack: debug.Stack()}
}

// Wait returns once every worker has ended.
func (g *Group) Wait() { g.running.Wait() }

// Propagate repeats a worker's panic or Goexit on the caller's goroutine. Call it
// after Wait.
func (g *Group) Propagate() {
	if g.panicked != nil {
		// There are two panics: recover sees only the second, and a crash prints both.
		// With the PanicError alone, a crash would not show where the bug is.
		defer errtree.Raise(g.panicked)
		first, _ := errors.AsType[*result.PanicError](g.panicked)
		panic("traverse: a Parallel worker panicked in " + string(first.Stack))
	}
	if g.exited {
		runtime.Goexit()
	}
}

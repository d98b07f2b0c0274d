package result

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/show"
)

// ErrUndo is matched by a failure for which a function given to [Scope.Undo] has failed too.
// Something may then still need undoing, so test for it before any other error.
// docs/corner-cases.md says how far the library keeps such a failure.
var ErrUndo error = errors.New("undo failed") //nolint:revive // the type is part of the API

// Defer has [Do] call f when it ends, however it ends: s.Defer(file.Close).
//
// The calls run last to first, after the body's own deferred calls, and all run
// even if one panics. An error from one turns a success into a failure, or is joined
// to the earlier failure. If the body panics, they run, and the panic goes on.
//
// Do not give it a transaction's Rollback, which reports an error after a commit.
// Write a plain defer tx.Rollback().
func (s *Scope) Defer(f func() error) {
	root := s.rootScope()
	root.defers = &cleanup{f, s.label, root.nextOrder(), root.defers}
	s.Check(nil)
}

// Undo is like [Scope.Defer], but f runs only if [Do] does not succeed. If Do fails, every Undo has run,
// and if it succeeds, none has. A panic, a [runtime.Goexit] and the exit of an outer Scope
// count as failures.
//
// A call to another process may have taken effect although it fails. So give its Undo before the
// call, for the last step too, and make the call with [context.WithoutCancel] and a timeout. f must
// go by an id that you have made for this attempt, and succeed if nothing was done under that id.
// docs/error-flow.md explains these rules, and what they leave open.
//
// Undos and Defers run in one order, last to first. If the body succeeds and then a Defer fails,
// all the Undos still run. f gets [context.WithoutCancel] of ctx, because ctx may have ended
// by then. So f should set its own timeout.
//
// An error from f is joined to the failure, which then matches [ErrUndo] too. If Do ends in a panic,
// which may be f's own, the panic goes on with such an error as its value. [Catch] returns that.
// [Result.RecoverIs] and [Result.RecoverAs] do not recover such a failure.
func (s *Scope) Undo(ctx context.Context, f func(context.Context) error) {
	root := s.rootScope()
	root.undos = &cleanup{func() error { return f(context.WithoutCancel(ctx)) }, s.label, root.nextOrder(), root.undos}
	s.Check(nil)
}

// undoError marks the error of an Undo. It puts ErrUndo in front, unless err starts with that already.
func undoError(err error) error {
	if !strings.HasPrefix(show.Message(err), ErrUndo.Error()+": ") || !undoFailed(err) {
		err = fmt.Errorf("%w: %w", ErrUndo, err)
	}
	return errtree.NewFailedUndo(err)
}

// undoFailed reports whether err matches ErrUndo. Unlike errors.Is, it is safe on an error
// that holds a nil pointer, which a recovery may well have matched.
func undoFailed(err error) bool {
	return errtree.Is(err, ErrUndo)
}

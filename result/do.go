package result

import "github.com/otherwise/otherwise/internal/inline"

// Scope lets the function given to [Do] leave early with a failure. Once it has
// failed, every further call of Bind, Try, Check, Defer or Undo leaves too.
//
// A Scope belongs to the goroutine that called Do. Those methods panic once Do
// has returned.
//
// Bind, Try and Check leave by a panic, so each deferred function between the call and Do runs
// without seeing the error. Do not call them in a callback that can return its error, such as that
// of a transaction helper or a retry. Return the error there. The callback of [Catch] is an
// exception, since Catch lets the exit pass.
//
// Do not call them in a deferred function either. If that runs because of some other panic, they
// do not leave, as that would hide the panic. They note the failure and return the zero value.
// Clean up with [Scope.Defer] instead.
type Scope struct {
	open     bool  // the body is running
	ok       bool  // it is running, and has not failed
	returned bool  // it has returned, with no panic or Goexit
	err      error // the first failure
	exit     *exit // set once the Scope has been left

	defers, undos *cleanup

	// A Scope from Wrap has only these. As its ok is false, each of its steps calls leave.
	root  *Scope
	label label
}

// Do runs f and returns its value, or the first failure that f hands to the
// Scope. It is for steps that need several earlier values at once.
//
// Leaving early costs a panic and a recover, which is far slower than a
// return. A chain is the better choice where each step needs only the value
// before it, or where failures are common on a hot path.
//
// Deferred calls in f run as usual. Any other panic passes through Do with its stack, and keeps its
// value unless an undo fails. So does the exit of an outer Scope. The exception is a step that fails in
// a deferred call during that panic, from inside another Do or an iterator that [iter.Pull] stops: it
// replaces the panic. If code inside f swallows the exit with recover, Do still returns that failure.
func Do[T any](f func(*Scope) T) Result[T] {
	// Inlined, so that the compiler sees what f does with the Scope, and can
	// keep that on the stack.
	return inline.Call(func() Result[T] {
		var s Scope
		var v T
		s.run(func() { v = f(&s) }, true)
		if s.err != nil {
			return Result[T]{err: stored(s.err)}
		}
		return Result[T]{v, success{}}
	})
}

// run calls the body of a Do, or one of its clean-ups, and is where an exit
// ends. The walk of the stack knows a Do by this frame.
//
//go:noinline
func (s *Scope) run(f func(), isBody bool) {
	if isBody {
		defer s.cleanUp()
	}
	defer func() {
		s.open, s.ok = false, false
		if s.exit != nil { // or else whatever is unwinding is not ours, and is left untouched
			s.catchExit(recover())
		}
	}()
	s.open, s.ok = true, true
	f()
	s.returned = true
}

// Bind returns the value of r, or leaves [Do] with its failure.
func (s *Scope) Bind[T any](r Result[T]) T {
	if _, ok := r.err.(success); !ok || !s.ok {
		s.leave(r.err, true)
	}
	return r.value
}

// Try returns v, or leaves [Do] with err if that is not nil.
// It takes a call's two results directly: s.Try(strconv.Atoi(text)).
func (s *Scope) Try[T any](v T, err error) (value T) {
	if err == nil && s.ok || s.leave(err, false) {
		return v
	}
	return
}

// Check leaves [Do] with err if that is not nil.
func (s *Scope) Check(err error) {
	if err != nil || !s.ok {
		s.leave(err, false)
	}
}

package result

import (
	"runtime"
	"strings"
)

// Scope lets the function given to [Do] leave early with a failure.
//
// A Scope belongs to the goroutine that called Do. Its methods panic once Do
// has returned.
//
// There is one case in which a failure does not leave: in a deferred call that
// runs because of some other panic. Leaving would replace that panic and hide
// it, so the method notes the failure and returns the zero value.
type Scope struct {
	open  bool
	exits int   // how many exits were raised
	err   error // the first failure
}

// exit is the panic value that carries a failure to its Do.
type exit struct{ scope *Scope }

// Error is seen only if the exit misses its Do and crashes the program.
func (e exit) Error() string {
	return "result: a Scope was left outside the goroutine of its Do: " + e.scope.err.Error()
}

// Do runs f and returns its value, or the first failure that f hands to the
// Scope. It is for steps that need several earlier values at once.
//
// Leaving early costs a panic and a recover, which is far slower than a
// return. A chain is the better choice where each step needs only the value
// before it, or where failures are common on a hot path.
//
// Deferred calls in f run as usual. Any other panic passes through Do with its
// stack, as does the exit of an outer Scope. If code inside f swallows the
// exit with recover, Do still returns that failure.
func Do[T any](f func(*Scope) T) (r Result[T]) {
	s := &Scope{open: true}
	defer func() {
		s.open = false
		if s.err == nil {
			return // whatever is unwinding is not ours, and is left untouched
		}
		r = Err[T](s.err)
		if p := recover(); p != nil && p != (exit{s}) {
			panic(p) // the frames of the first panic are still on the stack
		}
	}()
	return Ok(f(s))
}

// Bind returns the value of r, or leaves [Do] with its failure.
func (s *Scope) Bind[T any](r Result[T]) T {
	if _, ok := r.err.(success); !ok || !s.open {
		s.leave(r.err)
	}
	return r.value
}

// Try returns v, or leaves [Do] with err if that is not nil.
// It takes a call's two results directly: s.Try(strconv.Atoi(text)).
func (s *Scope) Try[T any](v T, err error) (value T) {
	if err == nil && s.open {
		return v
	}
	s.leave(err)
	return
}

// Check leaves [Do] with err if that is not nil.
func (s *Scope) Check(err error) {
	if err != nil || !s.open {
		s.leave(err)
	}
}

func (s *Scope) leave(err error) {
	if !s.open {
		panic("result: Scope used after Do has returned")
	}
	if s.err == nil {
		s.err = reported(err)
	}
	if panicsSinceDo() > s.exits {
		return
	}
	s.exits++
	panic(exit{s})
}

// panicsSinceDo counts the panics that are running deferred calls between the
// nearest Do and here. Go drops such a panic when a later one is recovered
// further up, and only the stack shows that there is one.
func panicsSinceDo() (n int) {
	var pcs [4]uintptr // Do is usually near, and each frame walked has its cost
	for skip := 3; ; skip += len(pcs) {
		found := runtime.Callers(skip, pcs[:])
		for _, pc := range pcs[:found] {
			switch name := runtime.FuncForPC(pc - 1).Name(); {
			case name == "runtime.gopanic":
				n++
			case strings.HasSuffix(name, "/otherwise/result.Do[...]"):
				return n
			}
		}
		if found < len(pcs) {
			return n
		}
	}
}

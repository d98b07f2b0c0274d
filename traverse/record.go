package traverse

import (
	"slices"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/result"
)

// Record builds one value from any number of fields, and keeps all of their
// failures. The zero Record is ready to use. It is not safe for concurrent use.
//
// It must not be copied, so pass it by pointer. go vet reports a copy.
type Record struct {
	_      noCopy
	failed *failedFields // nil until the first failure, so that a Record that passes allocates nothing
}

// failedFields is the failures of a Record.
type failedFields struct {
	collector
	unnamed bool            // a failure came under the name ""
	names   map[string]bool // under which failures[:indexed] stand
	indexed int
}

// noCopy is known to the copylocks check of go vet by these methods.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// Field returns the value of res. On a failure it records the error under
// name, and returns the zero T.
func (r *Record) Field[T any](name string, res result.Result[T]) T {
	// A closure costs the inliner less than a call to add would.
	return res.WhatIfNot(func(err error) { r.add(name, err) }).OrZero()
}

// Check records err under name, unless err is nil. The name "" adds no step to
// the path, for a rule about the record as a whole.
func (r *Record) Check(name string, err error) {
	if err != nil {
		r.add(name, err)
	}
}

// add stays out of line, so that Check fits the inliner's budget.
//
//go:noinline
func (r *Record) add(name string, err error) {
	if r.failed == nil {
		r.failed = new(failedFields)
	}
	r.failed.add(lo.Ternary[any](name == "", nil, name), err)
	r.failed.unnamed = r.failed.unnamed || name == ""
}

// Failed reports whether any failure has been recorded.
func (r *Record) Failed() bool {
	return r.failed != nil
}

// Passed reports whether no failure is recorded under any of the names. Ask
// it before you check a rule that spans those fields, since a field that has failed
// is zero. After an [Abort] it is false.
func (r *Record) Passed(names ...string) bool {
	return r.failed == nil || r.failed.aborted == nil && !slices.ContainsFunc(names, r.failed.has)
}

// has reports whether a name has failed. It goes by the first step of each path, because a Record that was
// added under "" brings names of its own. It reads each failure once, however often it is asked.
func (f *failedFields) has(name string) bool {
	if f.names == nil {
		f.names = map[string]bool{}
	}
	for ; f.indexed < len(f.failures); f.indexed++ {
		if first, ok := lo.FirstOrEmpty(f.failures[f.indexed].Path).(string); ok {
			f.names[first] = true
		}
	}
	return f.names[name] || name == "" && f.unnamed
}

// Err returns an [*Error] with every failure recorded so far, or nil. It is
// for a validator that builds no value. After an [Abort] it returns only that.
func (r *Record) Err() error {
	if r.failed == nil {
		return nil
	}
	return r.failed.err()
}

// Result returns Ok(v), or the failure that [Record.Err] gives.
func (r *Record) Result[T any](v T) result.Result[T] {
	// Only the error goes through the closure, which would cost v one more copy.
	// The method value r.Err would not be inlined.
	return result.Of(v, inline.Call(func() error { return r.Err() }))
}

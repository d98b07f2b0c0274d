package traverse

import (
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/result"
)

// Record builds one value from any number of fields, and keeps all of their
// failures. The zero Record is ready to use. It is not safe for concurrent use.
type Record struct {
	found collector
}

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
	r.found.add(lo.Ternary[any](name == "", nil, name), err)
}

// Failed reports whether any failure has been recorded. It guards a rule that
// spans fields from the zero values that failed fields leave behind.
func (r *Record) Failed() bool {
	return r.found.failed()
}

// Result returns Ok(v), or an [*Error] with every failure recorded so far.
func (r *Record) Result[T any](v T) result.Result[T] {
	return result.Of(v, r.found.err())
}

package flow

import (
	"context"
	"log"
	"slices"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type number = result.Result[int]

func save() number         { return result.Ok(1) }
func both() (int, number)  { return 1, save() }
func positive(n int) error { return nil }

func overwritten(cond bool, results chan number) number {
	r := save() // want `the result.Result assigned to r is never read: test it before it is overwritten`
	r = save()
	if r.IsErr() {
		return r
	}
	var other = save() // want `assigned to other is never read`
	if cond {
		other = save()
	} else {
		_, other = both()
	}
	r.Check(positive).WhatIfNot(func(error) {})
	r = r.Check(positive) // want `assigned to r is never read`
	_, r = both()         // want `assigned to r is never read`
	r = <-results         // want `assigned to r is never read`
	return other
}

func inLoop(xs []int) (r number) {
	for range xs {
		r = save() // want `assigned to r is never read`
	}
	return save()
}

var _ = func() {
	r := save()
	log.Print(r)
	r = save() // want `assigned to r is never read`
}

func generic[T any](f func() result.Result[T]) result.Result[T] {
	r := f() // want `assigned to r is never read`
	r = f()
	return r
}

func neverRun(ctx context.Context, xs []int) ([]int, error) {
	p := traverse.FromSeq(slices.Values(xs))
	good, err := p.Partition(ctx)
	p = p.Check(positive) // want `the traverse.Pipeline assigned to p is never run`
	return good, err
}

func sound(cond bool, xs []int) (named number) {
	defer func() { log.Print(named) }()
	named = save()

	fallback := save()
	if cond {
		fallback = save()
	}
	start := result.Ok(0)
	for range slices.Values(xs) {
		start = save()
	}
	var retried number
	for !retried.IsOk() {
		retried = save()
	}
	logged := save().WhatIfNot(func(error) {})
	logged = save()
	_ = logged
	var either number
	if cond {
		either = save()
	}
	_ = either
	shared := save()
	look := func() { log.Print(shared) }
	look()
	shared = save()
	look()
	unused := result.Ok(1)
	unused = fallback.Or(start)
	return unused
}

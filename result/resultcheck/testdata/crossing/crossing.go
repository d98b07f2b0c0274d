// Package crossing has steps whose exit would cross other code's deferred functions.
package crossing

import (
	"context"
	"errors"
	"io"

	"github.com/samber/lo"
	"golang.org/x/sync/singleflight"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

var noFunds = errors.New("no funds")

func withTx(f func() error) error { return f() }

func retry[T any](call func() (T, error)) result.Result[T] { return result.Of(call()) }

func fetch() (int, error) { return 1, nil }

func callbacks(s *result.Scope, group *singleflight.Group, r result.Result[int]) {
	s.Check(withTx(func() error {
		s.Check(noFunds) // want `Check leaves by a panic, which crossing.withTx does not see as an error: return the error`
		return nil
	}))
	s.Bind(retry(func() (int, error) { return s.Wrap("fetch").Try(fetch()), nil })) // want `Try leaves by a panic`
	_, _, _ = group.Do("key", func() (any, error) { return s.Try(fetch()), nil })   // want `which singleflight.Group.Do does not see`
	work := func() error {
		lo.Map([]int{1}, func(int, int) int { return s.Bind(r) }) // want `Bind leaves by a panic`
		return nil
	}
	run := withTx
	s.Check(run(work))
}

func soundCallbacks(ctx context.Context, s *result.Scope, r result.Result[int]) {
	lo.Map([]int{1}, func(int, int) int { return s.Bind(r) })
	s.Check(withTx(func() error { return noFunds }))
	s.Check(withTx(func() error { s.Undo(ctx, func(context.Context) error { s.Check(noFunds); return nil }); return nil }))
	s.Check(withTx(func() error { return result.Do(func(own *result.Scope) int { return own.Wrap("x").Bind(r) }).Err() }))
	s.Check(traverse.Each([]int{1}, func(int) error { s.Bind(r); return nil }))
	s.Check(func() error { s.Bind(r); return nil }())
	_ = append([]func() error{}, func() error { s.Bind(r); return nil })
}

func setStatus(error) {}

func finish(*error) {}

func traced(s *result.Scope) (err error) {
	s.Check(noFunds) // nothing is deferred yet
	defer func() { setStatus(err) }()
	s.Wrap("charge").Check(noFunds)                                           // want `the deferred code that reads err sees no error`
	lo.Times(2, func(int) int { return s.Try(fetch()) })                      // want `the deferred code that reads err`
	return result.Do(func(*result.Scope) int { return s.Try(fetch()) }).Err() // want `the deferred code that reads err`
}

func byAddress(s *result.Scope) (n int, failure error) {
	defer finish(&failure)
	return s.Try(fetch()), nil // want `reads failure`
}

func byVariable(s *result.Scope) (err error) {
	end := func() { setStatus(err) }
	defer end()
	s.Check(noFunds) // want `reads err`
	return nil
}

func plainGo(ctx context.Context, s *result.Scope) (err error) {
	defer func() { setStatus(err) }()
	s.Undo(ctx, func(context.Context) error { s.Check(noFunds); return nil })
	return result.Do(func(own *result.Scope) int { return own.Try(fetch()) }).Err()
}

func readsNothing(s *result.Scope, file io.Closer) (n int, err error) {
	defer setStatus(err)
	defer func() { n++; err = nil }()
	func() { defer func() { setStatus(err) }() }()
	return s.Try(fetch()), file.Close()
}

// Package kit has the helpers of package service.
package kit

import (
	"context"

	"go.opentelemetry.io/otel/trace"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

var Tracer trace.Tracer

func Call(context.Context) error { return nil }

func Find() (option.Option[int], error) { return option.None[int](), nil }

func Free() result.Result[option.Option[int]] { return result.Of(Find()) }

func WithTx(f func() error) error { return f() }

func Traced[T any](ctx context.Context, body func(context.Context, *result.Scope) T) result.Result[T] { // want Traced:"starts a Do true, adds steps false"
	ctx, span := Tracer.Start(ctx, "")
	defer span.End()
	return result.Do(func(s *result.Scope) T { return body(ctx, s) })
}

func Committed(ctx context.Context, body func(*result.Scope)) result.Result[int] { // want Committed:"adds steps true"
	return result.Do(func(s *result.Scope) int { body(s); return s.Try(1, Call(ctx)) })
}

func Retried(ctx context.Context, body func(*result.Scope)) result.Result[int] { // want Retried:"adds steps true"
	return Committed(ctx, body)
}

func Charge(ctx context.Context, s *result.Scope) { // want Charge:`steps \[1\], undos \[\]`
	s.Wrap("charge").Check(Call(ctx))
}

func Pay(ctx context.Context, s *result.Scope) { // want Pay:`steps \[1\]`
	labelled := s.Wrap("pay")
	ping(ctx, labelled, 3)
}

func ping(ctx context.Context, s *result.Scope, n int) { pong(ctx, s, n) }

func pong(ctx context.Context, s *result.Scope, n int) {
	if n > 0 {
		ping(ctx, s, n-1)
	}
	charge := func() { Charge(ctx, s) }
	charge()
}

type Store[T any] struct{}

func (Store[T]) Save(undo, step *result.Scope) { // want Save:`steps \[1\], undos \[0\]`
	undo.Undo(context.Background(), Call)
	alias := step
	alias.Check(nil)
}

// Hold takes steps only in what runs later, or on a Scope of its own.
func Hold(ctx context.Context, s *result.Scope) error { // want Hold:`steps \[\], undos \[1\]`
	s.Wrap("release").Undo(ctx, func(ctx context.Context) error { Charge(ctx, s); return nil })
	cleanUp := func() error { s.Check(nil); return nil }
	s.Defer(cleanUp)
	return result.Do(func(own *result.Scope) int { Charge(ctx, own); return 1 }).Err()
}

func Later(s *result.Scope) func() { return func() { s.Check(nil) } }

func Book(ctx context.Context) result.Result[int] { // want Book:"hides a Do true"
	return result.Do(func(s *result.Scope) int { s.Undo(ctx, Call); return s.Try(1, Call(ctx)) })
}

func InSpan(ctx context.Context, s *result.Scope) { // want InSpan:`steps \[1\]`
	s.Check(Call(ctx))
	ctx, span := Tracer.Start(ctx, "")
	defer span.End()
	s.Check(Call(ctx)) // want `the deferred End gives its span a false exception and no status`
}

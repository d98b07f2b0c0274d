// Package bank has Dos of its own.
package bank

import (
	"context"

	"github.com/otherwise/otherwise/result"
)

type Client[T any] struct{}

func Call(context.Context) error { return nil }

func (Client[T]) Pay(ctx context.Context) error { // want Pay:"hides a Do true"
	return Run(func(s *result.Scope) { s.Undo(ctx, Call); s.Check(Call(ctx)) })
}

func Run(body func(*result.Scope)) error { // want Run:"starts a Do true, adds steps false, hides a Do false"
	return result.Do(func(s *result.Scope) int { body(s); return 1 }).Err()
}

func Quote(ctx context.Context) result.Result[int] {
	return result.Do(func(s *result.Scope) int {
		s.Defer(func() error { return Client[int]{}.Pay(ctx) })
		return s.Try(1, Call(ctx))
	})
}

func Later() func(context.Context) error {
	return func(ctx context.Context) error { return Client[int]{}.Pay(ctx) }
}

// Package plain does not import the library.
package plain

import "context"

func Traced(ctx context.Context, f func(context.Context) error) error { return f(ctx) }

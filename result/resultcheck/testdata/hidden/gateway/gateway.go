// Package gateway reaches the library only through package bank.
package gateway

import (
	"context"

	"example.com/testdata/hidden/bank"
)

func Pay(ctx context.Context) (paid bool) { return send(ctx, 3) == nil } // want Pay:"hides a Do true"

func send(ctx context.Context, tries int) error {
	if tries > 0 {
		return again(ctx, tries)
	}
	return bank.Client[string]{}.Pay(ctx)
}

func again(ctx context.Context, tries int) error { return send(ctx, tries-1) }

package main

import (
	"context"
	"io"
	"log/slog"
	"net/http"
)

var Main = main

const MaxBodyBytes = maxBodyBytes

// NewShop returns the demo shop. Each hold, charge, release and refund is first put to call,
// which may fail it.
func NewShop(log io.Writer, call func(ctx context.Context, name string) error) http.Handler {
	s := demoShop()
	s.log = slog.New(slog.NewTextHandler(log, nil))
	s.hold = func(ctx context.Context, _ string, _ []item) error { return call(ctx, "hold") }
	s.release = func(ctx context.Context, _ string) error { return call(ctx, "release") }
	s.refund = func(ctx context.Context, _ string) error { return call(ctx, "refund") }
	charge := s.charge
	s.charge = func(ctx context.Context, id, email string, cents int) (string, error) {
		if err := call(ctx, "charge"); err != nil {
			return "", err
		}
		return charge(ctx, id, email, cents)
	}
	return s
}

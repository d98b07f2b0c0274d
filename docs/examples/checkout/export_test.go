package main

import (
	"context"
	"net/http"
)

var Main = main

const MaxBodyBytes = maxBodyBytes

// NewShop returns the demo shop. Each charge is first put to bank, which may fail it.
func NewShop(bank func(cents int) error) http.Handler {
	s := demoShop()
	charge := s.charge
	s.charge = func(ctx context.Context, email string, cents int) (string, error) {
		if err := bank(cents); err != nil {
			return "", err
		}
		return charge(ctx, email, cents)
	}
	return s
}

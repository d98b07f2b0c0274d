package main

import (
	"context"
	"log/slog"
	"time"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// shop takes orders. The services that it calls are ordinary Go functions.
type shop struct {
	coupons      map[string]int // percent off, by code
	stockTimeout time.Duration
	log          *slog.Logger

	stock   func(ctx context.Context, sku string) (option.Option[product], error)
	hold    func(ctx context.Context, items []item) error
	release func(ctx context.Context, items []item) error
	charge  func(ctx context.Context, email string, cents int) (paymentID string, err error)
}

type product struct{ cents, inStock int }

type receipt struct {
	PaymentID  string             `json:"paymentId"`
	Cents      int                `json:"cents"`
	PercentOff option.Option[int] `json:"percentOff,omitzero"`
}

// declined is the error with which charge refuses a payment. As an error it fails the
// Do below, and so releases the stock.
type declined struct{ reason string }

func (d declined) Error() string { return "payment declined: " + d.reason }

// checkout joins the steps with Do, since the later ones need several earlier values.
func (s *shop) checkout(ctx context.Context, o order) result.Result[receipt] {
	return result.Do(func(do *result.Scope) receipt {
		cents := do.Wrap("price").Bind(s.price(ctx, o.items))
		cents -= cents * o.percentOff.OrZero() / 100

		do.Wrap("hold stock").Check(s.hold(ctx, o.items))
		do.Wrap("release stock").Undo(ctx, func(ctx context.Context) error {
			ctx, cancel := context.WithTimeout(ctx, s.stockTimeout) // an undo outlives the request
			defer cancel()
			return s.release(ctx, o.items)
		})

		paymentID := do.Wrap("charge").Try(s.charge(ctx, o.email, cents))
		return receipt{paymentID, cents, o.percentOff}
	})
}

// price returns the total in cents, or every item that the shop cannot supply.
func (s *shop) price(ctx context.Context, items []item) result.Result[int] {
	ctx, cancel := context.WithTimeout(ctx, s.stockTimeout)
	defer cancel()
	prices, err := traverse.All.Parallel(ctx, items, 4, s.priceItem).Get()
	return result.Of(lo.Sum(prices), traverse.ErrorAt("items", err))
}

var errNoProduct = &rule.Violation{Code: "product", Message: "no such product"}

func (s *shop) priceItem(ctx context.Context, it item) result.Result[int] {
	return result.Do(func(do *result.Scope) int {
		found := do.Try(s.stock(ctx, it.sku)) // its error is no Violation, so it stays private
		p := do.Bind(found.OkOr(traverse.ErrorAt("sku", errNoProduct)))
		do.Check(traverse.Abort(rule.Min(1)(p.cents))) // a wrong price is not the client's mistake
		do.Check(traverse.ErrorAt("qty", rule.Max(p.inStock)(it.qty)))
		return p.cents * it.qty
	})
}

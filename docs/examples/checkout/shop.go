package main

import (
	"context"
	"log/slog"
	"time"
	"uuid"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// shop takes orders. The services that it calls are ordinary Go functions. Release and refund take
// back what was done under an order's id, and succeed if nothing was.
type shop struct {
	coupons       map[string]int // percent off, by code
	stockTimeout  time.Duration  // for the look-ups
	effectTimeout time.Duration  // for the hold and the charge together, and then for each undo
	log           *slog.Logger

	stock   func(ctx context.Context, sku string) (option.Option[product], error)
	hold    func(ctx context.Context, id string, items []item) error
	release func(ctx context.Context, id string) error
	charge  func(ctx context.Context, id, email string, cents int) (paymentID string, err error)
	refund  func(ctx context.Context, id string) error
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
// It follows the two rules for undoing in docs/error-flow.md. A request that is sent again is a
// second order here, and is charged again: see "Repeated requests" in docs/services.md.
func (s *shop) checkout(ctx context.Context, o order) result.Result[receipt] {
	id := uuid.New().String()
	return result.Do(func(do *result.Scope) receipt {
		cents := do.Wrap("price").Bind(s.price(ctx, o.items))
		cents -= cents * o.percentOff.OrZero() / 100

		// From the first effect on, a hang-up stops no step.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.effectTimeout)
		defer cancel()

		do.Wrap("release stock").Undo(ctx, s.undoByID(s.release, id))
		do.Wrap("hold stock").Check(s.hold(ctx, id, o.items))

		do.Wrap("refund").Undo(ctx, s.undoByID(s.refund, id))
		paymentID := do.Wrap("charge").Try(s.charge(ctx, id, o.email, cents))
		return receipt{paymentID, cents, o.percentOff}
	}).Wrap("order " + id)
}

// undoByID gives an undo a timeout of its own.
func (s *shop) undoByID(undo func(context.Context, string) error, id string) func(context.Context) error {
	return func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, s.effectTimeout)
		defer cancel()
		return undo(ctx, id)
	}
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

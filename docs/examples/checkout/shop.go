package main

import (
	"context"
	"time"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// shop takes orders. The services that it calls are ordinary Go functions.
type shop struct {
	coupons      map[string]int // percent off, by code
	stockTimeout time.Duration

	stock  func(ctx context.Context, sku string) (option.Option[product], error)
	charge func(ctx context.Context, email string, cents int) (paymentID string, err error)
}

type product struct{ cents, inStock int }

type receipt struct {
	PaymentID  string             `json:"paymentId"`
	Cents      int                `json:"cents"`
	PercentOff option.Option[int] `json:"percentOff,omitzero"`
}

// declined is the error with which charge refuses a payment.
type declined struct{ reason string }

func (d declined) Error() string { return "payment declined: " + d.reason }

// outcome is the answer to a sound order. A declined payment is one of the two
// answers, and no fault, so the type makes the caller deal with it.
type outcome = either.Either[declined, receipt]

// checkout joins the steps with Do, since the later ones need several earlier values.
func (s *shop) checkout(ctx context.Context, body rule.JSON[rawOrder]) result.Result[outcome] {
	return result.Do(func(do *result.Scope) outcome {
		var rec traverse.Record // so that a body which is no object is a located failure too
		order := do.Bind(rec.Result(rec.Field("", body.Result().FlatMap(s.parseOrder))))
		cents := do.Bind(s.price(ctx, order.items))
		cents -= cents * order.percentOff.OrZero() / 100
		return do.Bind(s.pay(ctx, order, cents).Wrap("charge"))
	})
}

// price returns the total in cents, or every item that the shop cannot supply.
func (s *shop) price(ctx context.Context, items []item) result.Result[int] {
	ctx, cancel := context.WithTimeout(ctx, s.stockTimeout)
	defer cancel()
	prices := traverse.All.Parallel(ctx, items, 4, s.priceItem)
	if prices.IsErr() && ctx.Err() != nil { // no fault of the items
		return result.Err[int](ctx.Err())
	}
	var rec traverse.Record
	return rec.Result(lo.Sum(rec.Field("items", prices)))
}

var errNoProduct = &rule.Violation{Code: "product", Message: "no such product"}

func (s *shop) priceItem(ctx context.Context, it item) result.Result[int] {
	var rec traverse.Record
	found, err := s.stock(ctx, it.sku)
	rec.Check("", traverse.Abort(err)) // no fault of the order: it stops the other look-ups
	p := rec.Field("sku", found.OkOr(errNoProduct))
	if rec.Passed("sku") {
		rec.Check("qty", rule.Max(p.inStock)(it.qty))
	}
	return rec.Result(p.cents * it.qty)
}

// pay turns a refusal into a Left. Any other error stays a failure.
func (s *shop) pay(ctx context.Context, o order, cents int) result.Result[outcome] {
	return result.Of(s.charge(ctx, o.email, cents)).
		Map(func(id string) outcome { return either.Right[declined](receipt{id, cents, o.percentOff}) }).
		RecoverAs(func(d declined) result.Result[outcome] { return result.Ok(either.Left[declined, receipt](d)) })
}

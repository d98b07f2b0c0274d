package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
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

// errBadOrder marks the failures that the client can mend, and may be shown.
var errBadOrder = errors.New("bad order")

func badOrder(err error) error { return fmt.Errorf("%w: %w", errBadOrder, err) }

const stockWorkers = 4

// checkout joins the steps with Do, since the later ones need several earlier values.
func (s *shop) checkout(ctx context.Context, raw rawOrder) result.Result[outcome] {
	return result.Do(func(do *result.Scope) outcome {
		order := do.Bind(parseOrder(raw, s.coupons).MapErr(badOrder))
		lines := do.Bind(s.lookUp(ctx, order.items).Wrap("look up stock"))
		cents := do.Bind(price(lines).MapErr(badOrder))
		cents -= cents * order.percentOff.OrZero() / 100
		return do.Bind(s.pay(ctx, order, cents).Wrap("charge"))
	})
}

// line is an item, with its product if the shop has one by that name.
type line struct {
	item
	product option.Option[product]
}

// lookUp asks for all the products at once, and gives up at the first fault.
func (s *shop) lookUp(ctx context.Context, items []item) result.Result[[]line] {
	ctx, cancel := context.WithTimeout(ctx, s.stockTimeout)
	defer cancel()
	return traverse.Parallel(ctx, items, stockWorkers, func(ctx context.Context, it item) result.Result[line] {
		found, err := s.stock(ctx, it.sku)
		return result.Of(line{it, found}, err)
	})
}

var errNoProduct = errors.New("no such product")

// price returns the total in cents, or every line that the shop cannot supply.
func price(lines []line) result.Result[int] {
	var rec traverse.Record
	return rec.Result(lo.Sum(rec.Field("items", traverse.All.Slice(lines, priceLine))))
}

func priceLine(l line) result.Result[int] {
	var rec traverse.Record
	p := rec.Field("sku", l.product.OkOr(errNoProduct))
	if !rec.Failed() && l.qty > p.inStock {
		rec.Check("qty", fmt.Errorf("only %d in stock", p.inStock))
	}
	return rec.Result(p.cents * l.qty)
}

// pay turns a refusal into a Left. Any other error stays a failure.
func (s *shop) pay(ctx context.Context, o order, cents int) result.Result[outcome] {
	return result.Of(s.charge(ctx, o.email, cents)).
		Map(func(id string) outcome { return either.Right[declined](receipt{id, cents, o.percentOff}) }).
		RecoverAs(func(d declined) result.Result[outcome] { return result.Ok(either.Left[declined, receipt](d)) })
}

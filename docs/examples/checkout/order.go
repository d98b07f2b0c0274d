package main

import (
	"errors"
	"fmt"
	"net/mail"
	"strings"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// rawOrder is an order as the client sent it.
type rawOrder struct {
	Email  string                `json:"email"`
	Coupon option.Option[string] `json:"coupon"`
	Items  []rawItem             `json:"items"`
}

type rawItem struct {
	SKU string             `json:"sku"`
	Qty option.Option[int] `json:"qty"`
}

// order is an order that has passed validation.
type order struct {
	email      string
	percentOff option.Option[int]
	items      []item
}

type item struct {
	sku string
	qty int
}

const maxItems, maxQty = 50, 1000

var (
	errMissing  = errors.New("missing")
	errEmail    = errors.New("not an email address")
	errCoupon   = errors.New("no such coupon")
	errTooMany  = fmt.Errorf("must have at most %d items", maxItems)
	errQty      = fmt.Errorf("must be from 1 to %d", maxQty)
	errRepeated = errors.New("already in this order")
)

// parseOrder returns an order, or everything that is wrong with it.
func parseOrder(raw rawOrder, coupons map[string]int) result.Result[order] {
	parseCoupon := func(code string) result.Result[int] {
		return option.Lookup(coupons, strings.ToUpper(code)).OkOr(errCoupon)
	}
	var rec traverse.Record
	return rec.Result(order{
		email:      rec.Field("email", parseEmail(raw.Email)),
		percentOff: rec.Field("coupon", raw.Coupon.Traverse(parseCoupon)),
		items:      rec.Field("items", parseItems(raw.Items)),
	})
}

func parseEmail(text string) result.Result[string] {
	return option.NonZero(text).OkOr(errMissing).Try(func(text string) (string, error) {
		parsed, err := mail.ParseAddress(text)
		if err != nil {
			return "", errEmail
		}
		return parsed.Address, nil
	})
}

func parseItems(raw []rawItem) result.Result[[]item] {
	seen := map[string]bool{} // two lines for one product would each pass the stock check
	isNew := func(sku string) bool {
		repeated := seen[sku]
		seen[sku] = true
		return !repeated
	}
	parseItem := func(raw rawItem) result.Result[item] {
		var rec traverse.Record
		return rec.Result(item{
			sku: rec.Field("sku", option.NonZero(raw.SKU).OkOr(errMissing).Ensure(isNew, errRepeated)),
			qty: rec.Field("qty", raw.Qty.OkOr(errMissing).Ensure(func(n int) bool { return 1 <= n && n <= maxQty }, errQty)),
		})
	}
	return option.NonEmpty(raw).OkOr(errMissing).
		Ensure(func(raw []rawItem) bool { return len(raw) <= maxItems }, errTooMany).
		FlatMap(func(raw []rawItem) result.Result[[]item] { return traverse.All.Slice(raw, parseItem) })
}

package main

import (
	"strings"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// rawOrder is an order as the client sent it, wrong types and all.
type rawOrder struct {
	Email  rule.JSON[string]               `json:"email"`
	Coupon rule.JSON[string]               `json:"coupon"`
	Items  rule.JSON[[]rule.JSON[rawItem]] `json:"items"`
}

type rawItem struct {
	SKU rule.JSON[string] `json:"sku"`
	Qty rule.JSON[int]    `json:"qty"`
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

var errCoupon = &rule.Violation{Code: "coupon", Message: "no such coupon"}

// parseOrder returns an order, or everything that is wrong with it.
func (s *shop) parseOrder(raw rawOrder) result.Result[order] {
	var rec traverse.Record
	return rec.Result(order{
		email:      rec.Field("email", raw.Email.Result().FlatMap(rule.Email)),
		percentOff: rec.Field("coupon", rule.Optional(raw.Coupon.Result().FlatMap(s.parseCoupon))),
		items: rec.Field("items", raw.Items.Result().
			Check(rule.Count[rule.JSON[rawItem]](1, 50)).
			FlatMap(traverse.UpTo(100).Elements(itemParser()))),
	})
}

func (s *shop) parseCoupon(code string) result.Result[int] {
	return option.Lookup(s.coupons, strings.ToUpper(code)).OkOr(errCoupon)
}

// itemParser returns the parser for the items of one order.
func itemParser() func(rawItem) result.Result[item] {
	unique := rule.Unique[string]() // two lines for one product would each pass the stock check
	return func(raw rawItem) result.Result[item] {
		var rec traverse.Record
		return rec.Result(item{
			sku: rec.Field("sku", raw.SKU.Result().FlatMap(rule.Text).Check(unique)),
			qty: rec.Field("qty", raw.Qty.Result().Check(rule.Between(1, 1000))),
		})
	}
}

package main_test

import (
	"errors"
	"slices"
	"strconv"
	"testing"

	"github.com/go-playground/validator/v10"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// The rules are the cheapest that validator has: none needs a regular expression.
type item struct {
	SKU   string  `validate:"required"`
	Qty   int     `validate:"gt=0"`
	Price float64 `validate:"gte=0"`
}

var (
	errMissing = errors.New("missing")
	errRange   = errors.New("out of range")

	items = lo.Times(size, func(i int) item { return item{"sku" + strconv.Itoa(i), i + 1, float64(i)} })
)

func checkItem(it item) result.Result[item] {
	var rec traverse.Record
	return rec.Result(item{
		SKU:   rec.Field("sku", option.NonZero(it.SKU).OkOr(errMissing)),
		Qty:   rec.Field("qty", result.Ok(it.Qty).Ensure(func(n int) bool { return n > 0 }, errRange)),
		Price: rec.Field("price", result.Ok(it.Price).Ensure(func(p float64) bool { return p >= 0 }, errRange)),
	})
}

var validate = validator.New(validator.WithRequiredStructEnabled())

var record = race[[]item, []item]{
	{"otherwise", func(items []item) ([]item, error) { return traverse.All.Slice(items, checkItem).Get() }},
	{"validator", func(items []item) ([]item, error) { return items, validate.Var(items, "dive") }},
}

func TestRecord(t *testing.T) {
	with := func(bad item) []item { return append(slices.Clone(items), bad) }
	record.agree(t, [][]item{items}, with(item{"", 1, 0}), with(item{"a", 0, 0}), with(item{"a", 1, -1}))
}

func BenchmarkRecord(b *testing.B) { record.time(b, items) }

package interop_test

import (
	"fmt"
	"regexp"
	"testing"
	"uuid"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The recipes of docs/recipes.md for reading input.

func orderID(text string) result.Result[uuid.UUID] { return rule.Parse(text, "UUID", uuid.Parse) }

// The pattern keeps out an exponent such as 1e999999999, which a decimal would expand.
var amount = rule.Matches(regexp.MustCompile(`^\d{1,12}(\.\d{1,2})?$`))

func price(text string) result.Result[decimal.Decimal] {
	return rule.Text(text).Check(amount).
		FlatMap(func(text string) result.Result[decimal.Decimal] {
			return rule.Parse(text, "price", decimal.NewFromString)
		}).
		Check(rule.MinFunc(decimal.New(1, -2), decimal.Decimal.Cmp))
}

func TestUUIDAndMoney(t *testing.T) {
	const good = "01020300-0000-0000-0000-000000000000"
	assert.Equal(t, "Ok("+good+") Err(must be a valid UUID) Err(missing)", fmt.Sprint(orderID(" "+good), orderID("secret"), orderID("")))
	assert.Equal(t, "Ok(19.99) Err(must be at least 0.01) Err(missing)", fmt.Sprint(price(" 19.99"), price("0.00"), price("")))
	for _, bad := range []string{"1e999999999", "1.999", "-1", "1,50"} {
		assert.ErrorContains(t, price(bad).Err(), "must match", bad)
	}
}

// Checkout shows error flow in business logic: an HTTP handler that validates
// an order, looks up stock in parallel under a deadline, and takes a payment.
//
// It opens no port. It sends the handler a few orders in-process, and prints
// the replies. Start reading at checkout, in shop.go.
package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	"github.com/otherwise/otherwise/option"
)

func main() {
	handler := demoShop()
	for _, order := range []struct{ name, body string }{
		{"a good order", `{"email":"ada@example.com","coupon":"ten","items":[{"sku":"tea","qty":2},{"sku":"pot","qty":1}]}`},
		{"a bad order", `{"email":"ada","items":[{"sku":"tea","qty":2},{"sku":"pot","qty":0},{"qty":"1"}]}`},
		{"more than the shop has", `{"email":"ada@example.com","items":[{"sku":"pot","qty":3},{"sku":"mug","qty":1}]}`},
		{"a declined payment", `{"email":"ada@example.com","items":[{"sku":"tea","qty":100}]}`},
		{"a slow warehouse", `{"email":"ada@example.com","items":[{"sku":"tea","qty":1},{"sku":"slow","qty":1}]}`},
		{"a broken warehouse", `{"email":"ada@example.com","items":[{"sku":"slow","qty":1},{"sku":"broken","qty":1}]}`},
		{"an oversized body", `{"email":"` + strings.Repeat("a", maxBodyBytes) + `"}`},
	} {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/orders", strings.NewReader(order.body)))
		fmt.Printf("%s: %d\n%s", order.name, w.Code, w.Body)
	}
}

// demoShop has a warehouse and a bank in memory, which misbehave on request.
func demoShop() *shop {
	products := map[string]product{"tea": {cents: 450, inStock: 100}, "pot": {cents: 2100, inStock: 2}}
	return &shop{
		coupons:      map[string]int{"TEN": 10},
		stockTimeout: 500 * time.Millisecond,
		stock: func(ctx context.Context, sku string) (option.Option[product], error) {
			switch sku {
			case "slow":
				<-ctx.Done()
				return option.None[product](), ctx.Err()
			case "broken":
				return option.None[product](), errors.New("the warehouse database is down")
			}
			return option.Lookup(products, sku), nil
		},
		charge: func(_ context.Context, _ string, cents int) (string, error) {
			if cents > 10_000 {
				return "", declined{"over the card's limit"}
			}
			return fmt.Sprint("pay-", cents), nil
		},
	}
}

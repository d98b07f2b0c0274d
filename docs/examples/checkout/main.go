// Checkout shows error flow in business logic: an HTTP handler that validates an
// order, looks up stock in parallel under a deadline, holds it, and takes a payment.
// If the payment fails, it refunds whatever was charged, and releases the stock.
//
// It opens no port. It sends the handler a few orders in-process, and prints
// the replies. Start reading at ServeHTTP, in handler.go.
package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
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
		{"a broken warehouse", `{"email":"ada@example.com","items":[{"sku":"mug","qty":1},{"sku":"broken","qty":1}]}`},
		{"an oversized body", `{"email":"` + strings.Repeat("a", maxBodyBytes) + `"}`},
	} {
		fmt.Println("==", order.name)
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/orders", strings.NewReader(order.body)))
		fmt.Print(w.Code, " ", w.Body)
	}
}

// demoShop has a warehouse and a bank in memory, which misbehave on request.
func demoShop() *shop {
	products := map[string]product{"tea": {cents: 450, inStock: 100}, "pot": {cents: 2100, inStock: 2}, "unpriced": {inStock: 1}}
	held := map[string][]item{} // by the order's id
	return &shop{
		coupons:       map[string]int{"TEN": 10},
		stockTimeout:  500 * time.Millisecond,
		effectTimeout: 30 * time.Second,
		log:           slog.Default(),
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
		hold: func(_ context.Context, id string, items []item) error {
			held[id] = items
			fmt.Println("(the warehouse holds", items, "for the order)")
			return nil
		},
		release: func(_ context.Context, id string) error {
			if items, ok := held[id]; ok {
				delete(held, id)
				fmt.Println("(the warehouse releases", items, "again)")
			}
			return nil
		},
		charge: func(_ context.Context, _, _ string, cents int) (string, error) {
			if cents > 10_000 {
				return "", declined{"over the card's limit"}
			}
			return fmt.Sprint("pay-", cents), nil
		},
		refund: func(context.Context, string) error {
			return nil // this bank fails only before it takes the money, so there is never any to give back
		},
	}
}

package main_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	checkout "github.com/otherwise/otherwise/docs/examples/checkout"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
)

func Example() {
	checkout.Main()
	// Output:
	// == a good order
	// (the warehouse holds [{tea 2} {pot 1}] for the order)
	// 201 {"paymentId":"pay-2700","cents":2700,"percentOff":10}
	// == a bad order
	// 422 {"title":"Unprocessable Entity","errors":[{"path":"email","pointer":"/email","detail":"must be an email address","code":"type","params":{"want":"email"}},{"path":"items[1].qty","pointer":"/items/1/qty","detail":"must be between 1 and 1000","code":"between","params":{"max":1000,"min":1}},{"path":"items[2].sku","pointer":"/items/2/sku","detail":"missing","code":"required"},{"path":"items[2].qty","pointer":"/items/2/qty","detail":"must be an integer","code":"type","params":{"want":"integer"}}]}
	// == more than the shop has
	// 422 {"title":"Unprocessable Entity","errors":[{"path":"items[0].qty","pointer":"/items/0/qty","detail":"must be at most 2","code":"max","params":{"max":2}},{"path":"items[1].sku","pointer":"/items/1/sku","detail":"no such product","code":"product"}]}
	// == a declined payment
	// (the warehouse holds [{tea 100}] for the order)
	// (the warehouse releases [{tea 100}] again)
	// 402 {"title":"Payment Required","detail":"payment declined: over the card's limit"}
	// == a slow warehouse
	// 500 {"title":"Internal Server Error"}
	// == a broken warehouse
	// 500 {"title":"Internal Server Error"}
	// == an oversized body
	// 413 {"title":"Request Entity Too Large","detail":"the limit is 16384 bytes"}
}

// exchange is one request, with the calls that it caused and what was logged.
type exchange struct {
	*httptest.ResponseRecorder
	calls []string
	log   strings.Builder
}

// post sends body to a shop in which the named calls fail. The client hangs up during the first effect.
func post(body string, failing ...string) *exchange {
	e := &exchange{ResponseRecorder: httptest.NewRecorder()}
	ctx, hangUp := context.WithCancel(context.Background())
	defer hangUp()
	checkout.NewShop(&e.log, func(ctx context.Context, name string) error {
		hangUp()
		e.calls = append(e.calls, lo.Ternary(ctx.Err() == nil, name, name+" when cancelled"))
		if slices.Contains(failing, name) {
			return errors.New("secret fault in " + name)
		}
		return nil
	}).ServeHTTP(e, httptest.NewRequestWithContext(ctx, http.MethodPost, "/orders", strings.NewReader(body)))
	return e
}

func orderOf(items string) string {
	return `{"email":"ada@example.com","items":[` + items + `]}`
}

const tea = `{"sku":"tea","qty":1}`

func TestGoodOrderIsChargedOnce(t *testing.T) {
	e := post(orderOf(tea + `,{"sku":"pot","qty":2}`))
	assert.Equal(t, http.StatusCreated, e.Code)
	assert.JSONEq(t, `{"paymentId":"pay-4650","cents":4650}`, e.Body.String())
	assert.Equal(t, []string{"hold", "charge"}, e.calls)
}

func requireRefused(t *testing.T, body, want string) {
	t.Helper()
	type failure struct{ Pointer, Code string }
	e := post(body)
	assert.Equal(t, http.StatusUnprocessableEntity, e.Code, body)
	assert.Equal(t, "application/problem+json", e.Header().Get("Content-Type"))
	assert.Equal(t, want, fmt.Sprint(testkit.FromJSON[struct{ Errors []failure }](t, e.Body.String()).Errors), body)
	assert.Empty(t, e.calls, body)
}

func TestBadOrderIsLocatedAndNotCharged(t *testing.T) {
	for body, want := range map[string]string{
		`{}`:                                  "[{/email required} {/items required}]",
		``:                                    "[{ required}]",
		`{`:                                   "[{ syntax}]",
		orderOf(tea) + "garbage":              "[{ syntax}]",
		`null`:                                "[{ required}]",
		`[]`:                                  "[{ type}]",
		`{"email":5,"items":[{"qty":"2"}]}`:   "[{/email type} {/items/0/sku required} {/items/0/qty type}]",
		`{"coupon":"","items":[` + tea + `]}`: "[{/email required} {/coupon coupon}]",
		orderOf(`7,{"sku":""}`):               "[{/items/0 type} {/items/1/sku required} {/items/1/qty required}]",
		orderOf(`{"sku":"tea","qty":1001}`):   "[{/items/0/qty between}]",
		orderOf(`{"sku":"tea","qty":101}`):    "[{/items/0/qty max}]",
		orderOf(tea + "," + tea):              "[{/items/1/sku duplicate}]",
		orderOf(""):                           "[{/items count}]",

		orderOf(strings.Repeat(tea+",", 50) + tea): "[{/items count}]",
	} {
		requireRefused(t, body, want)
	}
}

func TestBodyLimit(t *testing.T) {
	full := orderOf(tea) + strings.Repeat(" ", checkout.MaxBodyBytes-len(orderOf(tea)))
	assert.Equal(t, http.StatusCreated, post(full).Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, post(full+" ").Code)
}

const overTheLimit = `{"sku":"tea","qty":100}`

func TestDeclinedPaymentReleasesTheStock(t *testing.T) {
	e := post(orderOf(overTheLimit))
	assert.Equal(t, http.StatusPaymentRequired, e.Code)
	assert.Equal(t, []string{"hold", "charge", "refund", "release"}, e.calls)
}

func TestFaultIsLoggedAndNotShown(t *testing.T) {
	for logged, c := range map[string]struct {
		*exchange
		calls string
	}{
		"fault in hold":      {post(orderOf(tea), "hold"), "[hold release]"},
		"fault in charge":    {post(orderOf(tea), "charge"), "[hold charge refund release]"},
		"fault in release":   {post(orderOf(overTheLimit), "release"), "[hold charge refund release]"},
		"fault in refund":    {post(orderOf(overTheLimit), "refund"), "[hold charge refund release]"},
		"database is down":   {post(orderOf(`{"sku":"mug","qty":1},{"sku":"broken","qty":1}`)), "[]"},
		"must be at least 1": {post(orderOf(`{"sku":"unpriced","qty":1}`)), "[]"},
	} {
		assert.Equal(t, http.StatusInternalServerError, c.Code, logged)
		assert.JSONEq(t, `{"title":"Internal Server Error"}`, c.Body.String())
		assert.Contains(t, c.log.String(), logged)
		assert.Equal(t, c.calls, fmt.Sprint(c.exchange.calls))
	}
}

func TestStockLookupEndsAtTheDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		e := post(orderOf(`{"sku":"slow","qty":1},` + tea))
		assert.Equal(t, http.StatusInternalServerError, e.Code)
		assert.Equal(t, 500*time.Millisecond, time.Since(start))
		assert.Empty(t, e.calls)
	})
}

func TestAnswerIsBounded(t *testing.T) {
	answer := testkit.FromJSON[traverse.Error](t, post(orderOf(strings.Repeat("{},", 49)+"{}")).Body.String())
	assert.Len(t, answer.Failures, 100)
	assert.True(t, answer.Truncated)
}

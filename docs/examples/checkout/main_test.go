package main_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	checkout "github.com/otherwise/otherwise/docs/examples/checkout"
	"github.com/otherwise/otherwise/internal/testkit"
)

func Example() {
	checkout.Main()
	// Output:
	// a good order: 201
	// {"paymentId":"pay-2700","cents":2700,"percentOff":10}
	// a bad order: 422
	// {"title":"Unprocessable Entity","errors":[{"path":"email","pointer":"/email","detail":"not an email address","code":"email"},{"path":"items[1].qty","pointer":"/items/1/qty","detail":"must be between 1 and 1000","code":"between","params":{"max":1000,"min":1}},{"path":"items[2].sku","pointer":"/items/2/sku","detail":"missing","code":"required"},{"path":"items[2].qty","pointer":"/items/2/qty","detail":"must be an integer","code":"type","params":{"want":"integer"}}]}
	// more than the shop has: 422
	// {"title":"Unprocessable Entity","errors":[{"path":"items[0].qty","pointer":"/items/0/qty","detail":"must be at most 2","code":"max","params":{"max":2}},{"path":"items[1].sku","pointer":"/items/1/sku","detail":"no such product","code":"product"}]}
	// a declined payment: 402
	// {"title":"Payment Required","detail":"payment declined: over the card's limit"}
	// a slow warehouse: 504
	// {"title":"Gateway Timeout"}
	// a broken warehouse: 500
	// {"title":"Internal Server Error"}
	// an oversized body: 413
	// {"title":"Request Entity Too Large","detail":"the limit is 16384 bytes"}
}

// post returns the reply to body, and the amounts that were charged.
func post(body string, bankErr error) (w *httptest.ResponseRecorder, charged []int) {
	w = httptest.NewRecorder()
	shop := checkout.NewShop(func(cents int) error {
		charged = append(charged, cents)
		return bankErr
	})
	shop.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/orders", strings.NewReader(body)))
	return w, charged
}

func orderOf(items string) string {
	return `{"email":"ada@example.com","items":[` + items + `]}`
}

const tea = `{"sku":"tea","qty":1}`

func TestGoodOrderIsChargedOnce(t *testing.T) {
	w, charged := post(orderOf(tea+`,{"sku":"pot","qty":2}`), nil)
	assert.Equal(t, http.StatusCreated, w.Code)
	assert.JSONEq(t, `{"paymentId":"pay-4650","cents":4650}`, w.Body.String())
	assert.Equal(t, []int{4650}, charged)
}

func requireRefused(t *testing.T, body, want string) {
	t.Helper()
	type failure struct{ Pointer, Code string }
	w, charged := post(body, nil)
	assert.Equal(t, http.StatusUnprocessableEntity, w.Code, body)
	assert.Equal(t, "application/problem+json", w.Header().Get("Content-Type"))
	assert.Equal(t, want, fmt.Sprint(testkit.FromJSON[struct{ Errors []failure }](t, w.Body.String()).Errors), body)
	assert.Empty(t, charged, body)
}

func TestBadOrderIsLocatedAndNotCharged(t *testing.T) {
	for body, want := range map[string]string{
		`{}`:                                  "[{/email required} {/items required}]",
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

func TestOnlyBadSyntaxIsABadRequest(t *testing.T) {
	for _, body := range []string{"", "{", orderOf(tea) + "}"} {
		w, charged := post(body, nil)
		assert.Equal(t, http.StatusBadRequest, w.Code, body)
		assert.Empty(t, charged, body)
	}
}

func TestBodyLimit(t *testing.T) {
	full := orderOf(tea) + strings.Repeat(" ", checkout.MaxBodyBytes-len(orderOf(tea)))
	assert.Equal(t, http.StatusCreated, lo.T2(post(full, nil)).A.Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, lo.T2(post(full+" ", nil)).A.Code)
}

func TestBankFaultIsNoRefusalAndIsNotShown(t *testing.T) {
	w, _ := post(orderOf(tea), errors.New("bad API key"))
	assert.Equal(t, http.StatusInternalServerError, w.Code)
	assert.NotContains(t, w.Body.String(), "key")
}

func TestStockLookupEndsAtTheDeadlineOrTheFirstFault(t *testing.T) {
	for other, want := range map[string]struct {
		status int
		wait   time.Duration
	}{
		"tea":    {http.StatusGatewayTimeout, 500 * time.Millisecond},
		"broken": {http.StatusInternalServerError, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			w, charged := post(orderOf(`{"sku":"slow","qty":1},{"sku":"`+other+`","qty":1}`), nil)
			assert.Equal(t, want.status, w.Code)
			assert.Equal(t, want.wait, time.Since(start))
			assert.Empty(t, charged)
		})
	}
}

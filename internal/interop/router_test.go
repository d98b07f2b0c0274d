package interop_test

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/gin-gonic/gin"
	echoweb "github.com/labstack/echo/v4"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/option"
)

type request[F any] struct {
	Query  F `form:"v" query:"v" header:"-"`
	Header F `form:"-" header:"If-Match"`
}

// routers return a handler that binds a request, and answers with what it got.
func routers[R any]() map[string]http.Handler {
	gin.SetMode(gin.TestMode)
	g, e := gin.New(), echoweb.New()
	g.Any("/", func(c *gin.Context) {
		var r R
		if errors.Join(c.ShouldBind(&r), c.ShouldBindHeader(&r)) != nil {
			c.Status(http.StatusBadRequest)
			return
		}
		c.JSON(http.StatusOK, r)
	})
	e.GET("/", func(c echoweb.Context) error {
		var r R
		if errors.Join(c.Bind(&r), new(echoweb.DefaultBinder).BindHeaders(c, &r)) != nil {
			return c.NoContent(http.StatusBadRequest)
		}
		return c.JSON(http.StatusOK, r)
	})
	return map[string]http.Handler{"gin": g, "echo": e}
}

// send returns the body of a 2xx answer, and otherwise the status.
func send(h http.Handler, method, target, body string, header ...string) string {
	w, r := httptest.NewRecorder(), httptest.NewRequest(method, target, strings.NewReader(body))
	if body != "" {
		r.Header.Set("Content-Type", "application/json")
	}
	r.Header["If-Match"] = header
	if len(header) == 0 {
		r.Header.Del("If-Match")
	}
	if h.ServeHTTP(w, r); w.Code >= 300 {
		return http.StatusText(w.Code)
	}
	return strings.TrimSpace(w.Body.String())
}

func requireBindsLikeAPointer[T any](t *testing.T, router string, values ...string) {
	t.Helper()
	want, got := routers[request[*T]]()[router], routers[request[option.Option[T]]]()[router]
	assert.Equal(t, `{"Query":null,"Header":null}`, send(got, "GET", "/", ""))
	for i, v := range values {
		target := "/?v=" + url.QueryEscape(v)
		answer := send(got, "GET", target, "", v)
		assert.Equal(t, send(want, "GET", target, "", v), answer, "%s %q", router, v)
		assert.True(t, i > 0 || json.Valid([]byte(answer)), "the first value is a good one")
	}
}

func TestRoutersBindAnOptionAsAPointer(t *testing.T) {
	for _, router := range []string{"gin", "echo"} {
		requireBindsLikeAPointer[string](t, router, "ann", "", " a ", "null", `"abc"`)
		requireBindsLikeAPointer[label](t, router, "ann", "")
		requireBindsLikeAPointer[int8](t, router, "0", "-7", "300", "x", "null")
		requireBindsLikeAPointer[bool](t, router, "false", "1", "maybe")
		requireBindsLikeAPointer[float64](t, router, "1.5", "x")
		requireBindsLikeAPointer[time.Time](t, router, "2024-02-29T01:02:03Z", "x")
	}
	requireBindsLikeAPointer[int](t, "gin", " 7 ")
	requireBindsLikeAPointer[time.Duration](t, "gin", "90s", "90")
	requireBindsLikeAPointer[server](t, "gin", `{"Host":"h"}`, "{")
}

func TestWhereRoutersDifferFromAPointer(t *testing.T) {
	for name, h := range routers[request[option.Option[int]]]() {
		assert.Contains(t, send(h, "GET", "/?v=", ""), `"Query":null`, name)
		assert.Contains(t, send(routers[request[*int]]()[name], "GET", "/?v=", ""), `"Query":0`, name)
		assert.Equal(t, "Bad Request", send(routers[request[option.Option[[]int]]]()[name], "GET", "/?v=1&v=2", ""), name)
	}
	type dated struct {
		Day option.Option[time.Time] `form:"v" time_format:"2006-01-02" query:"v" format:"date"`
	}
	for name, h := range routers[dated]() {
		assert.Equal(t, "Bad Request", send(h, "GET", "/?v=2024-02-29", ""), name)
	}
}

func TestGinsBindingTags(t *testing.T) {
	type body[F any] struct {
		Age F `json:"age" binding:"required,min=18" header:"-"`
	}
	for text, want := range map[string]string{`{}`: "Bad Request", `{"age":17}`: "Bad Request", `{"age":18}`: `{"age":18}`} {
		assert.Equal(t, want, send(routers[body[*int]]()["gin"], "POST", "/", text))
		assert.Equal(t, want, send(routers[body[option.Option[int]]]()["gin"], "POST", "/", text))
	}
}

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

const maxBodyBytes = 16 << 10

// ServeHTTP answers an order with a receipt, or with an RFC 9457 problem.
func (s *shop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	result.Of(io.ReadAll(http.MaxBytesReader(w, r.Body, maxBodyBytes))).
		FlatMap(rule.Decode[rawOrder]).
		FlatMap(s.parseOrder).
		FlatMap(func(o order) result.Result[receipt] { return s.checkout(r.Context(), o) }).
		Map(func(r receipt) reply { return reply{http.StatusCreated, "application/json", r} }).
		// This passes over a declined payment that comes with another failure, such as a failed undo.
		RecoverAs(func(d declined) result.Result[reply] {
			return result.Ok(problem{Detail: d.Error()}.with(http.StatusPaymentRequired))
		}).
		OtherwiseFunc(s.explain).
		write(w)
}

// explain shows the client only its own mistakes. The rest goes to the log.
func (s *shop) explain(err error) reply {
	if bad, ok := traverse.Violations(err); ok {
		return problem{Errors: bad.Failures, Truncated: bad.Truncated}.with(http.StatusUnprocessableEntity)
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return problem{Detail: fmt.Sprintf("the limit is %d bytes", tooLarge.Limit)}.with(http.StatusRequestEntityTooLarge)
	}
	s.log.Error("checkout failed", "error", err.Error())
	return problem{}.with(http.StatusInternalServerError)
}

type problem struct {
	Title     string             `json:"title"`
	Detail    string             `json:"detail,omitempty"`
	Errors    []traverse.Failure `json:"errors,omitempty"`
	Truncated bool               `json:"truncated,omitempty"`
}

func (p problem) with(status int) reply {
	p.Title = http.StatusText(status)
	return reply{status, "application/problem+json", p}
}

type reply struct {
	status      int
	contentType string
	body        any // for encoding/json
}

func (r reply) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", r.contentType)
	w.WriteHeader(r.status)
	if err := json.NewEncoder(w).Encode(r.body); err != nil {
		slog.Warn("the reply was not sent", "error", err)
	}
}

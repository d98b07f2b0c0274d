package main

import (
	"bytes"
	"context"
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

var errBadJSON = errors.New("the body is not JSON")

// ServeHTTP answers an order with a receipt, or with an RFC 9457 problem.
func (s *shop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	result.Of(io.ReadAll(http.MaxBytesReader(w, r.Body, maxBodyBytes))).
		Try(decode).
		FlatMap(func(body rule.JSON[rawOrder]) result.Result[outcome] { return s.checkout(r.Context(), body) }).
		Fold(answer, explain).
		write(w)
}

func decode(text []byte) (body rule.JSON[rawOrder], err error) {
	dec := json.NewDecoder(bytes.NewReader(text))
	dec.DisallowUnknownFields()
	if !json.Valid(text) || dec.Decode(&body) != nil {
		return body, errBadJSON
	}
	return body, nil
}

func answer(o outcome) reply {
	return o.Fold(
		func(d declined) reply { return problem(http.StatusPaymentRequired, d.Error(), nil) },
		func(r receipt) reply { return reply{http.StatusCreated, "application/json", r} },
	)
}

// explain shows the client only its own mistakes. The rest goes to the log.
func explain(err error) reply {
	if failures := traverse.Failures(err); failures != nil {
		return problem(http.StatusUnprocessableEntity, "", failures)
	}
	if errors.Is(err, errBadJSON) {
		return problem(http.StatusBadRequest, err.Error(), nil)
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return problem(http.StatusRequestEntityTooLarge, fmt.Sprintf("the limit is %d bytes", tooLarge.Limit), nil)
	}
	slog.Error("checkout failed", "error", err.Error())
	if errors.Is(err, context.DeadlineExceeded) {
		return problem(http.StatusGatewayTimeout, "", nil)
	}
	return problem(http.StatusInternalServerError, "", nil)
}

type reply struct {
	status      int
	contentType string
	body        any // for encoding/json
}

func problem(status int, detail string, failures []traverse.Failure) reply {
	return reply{status, "application/problem+json", struct {
		Title  string             `json:"title"`
		Detail string             `json:"detail,omitempty"`
		Errors []traverse.Failure `json:"errors,omitempty"`
	}{http.StatusText(status), detail, failures}}
}

func (r reply) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", r.contentType)
	w.WriteHeader(r.status)
	if err := json.NewEncoder(w).Encode(r.body); err != nil {
		slog.Warn("the reply was not sent", "error", err)
	}
}

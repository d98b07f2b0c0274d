// Package web serves a hotel over HTTP.
package web

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/docs/examples/hotel/domain"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// Handler has a route to see a room, and one to book rooms, which takes an Idempotency-Key.
func Handler(h domain.Hotel) http.Handler {
	mux := http.NewServeMux()
	route(mux, "GET /rooms/{name}", func(ctx context.Context, r *http.Request) (string, error) {
		room, err := h.Room(ctx, r.PathValue("name"))
		return fmt.Sprint(room.Cents), err
	})
	route(mux, "POST /guests/{name}", func(ctx context.Context, r *http.Request) (string, error) {
		query, err := url.ParseQuery(r.URL.RawQuery) // r.URL.Query would drop a bad room in silence
		if err != nil {
			return "", domain.Refusal{Status: http.StatusBadRequest, Reason: "the query is not valid"}
		}
		guest, names := r.PathValue("name"), query["room"]
		if key := r.Header.Get("Idempotency-Key"); key != "" {
			_, err = h.BookOnce(ctx, guest, unquote(key), names)
		} else {
			_, err = h.Book(ctx, guest, names)
		}
		return fmt.Sprint(len(names), " booked"), err
	})
	return mux
}

// unquote makes one key of "k", as the IETF's draft sends it, and of k, as Stripe's clients do.
func unquote(key string) string {
	if bare, err := strconv.Unquote(key); err == nil && strings.HasPrefix(key, `"`) {
		return bare
	}
	return key
}

func route(mux *http.ServeMux, pattern string, serve func(context.Context, *http.Request) (string, error)) {
	mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		status, text := http.StatusOK, ""
		if err := domain.Traced(r.Context(), pattern, func(ctx context.Context) (err error) {
			text, err = serve(ctx, r)
			return err
		}); err != nil {
			status, text = Answer(err)
		}
		w.WriteHeader(status)
		_, _ = fmt.Fprint(w, text) // the client has gone
	})
}

// Answer returns what a client may know of a failure.
func Answer(err error) (status int, text string) {
	if bad, ok := traverse.Violations(err); ok {
		return http.StatusUnprocessableEntity, bad.Error()
	}
	if panicked, ok := errors.AsType[*result.PanicError](err); ok { // a bug, whatever its value
		slog.Error("request failed", "error", err, "stack", string(panicked.Stack))
		return http.StatusInternalServerError, "internal error"
	}
	if refusal, err := result.Err[domain.Refusal](err).RecoverAs(result.Ok[domain.Refusal]).Get(); err == nil {
		return refusal.Status, refusal.Reason
	}
	slog.Error("request failed", "error", err)
	return http.StatusInternalServerError, "internal error"
}

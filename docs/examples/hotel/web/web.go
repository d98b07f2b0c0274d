// Package web serves a hotel over HTTP.
package web

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"

	"github.com/samber/lo"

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
		guest, names := r.PathValue("name"), r.URL.Query()["room"]
		var err error
		if key := r.Header.Get("Idempotency-Key"); key != "" {
			_, err = h.BookOnce(ctx, guest, key, names)
		} else {
			_, err = h.Book(ctx, guest, names)
		}
		return fmt.Sprint(len(names), " booked"), err
	})
	return mux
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
	if refusal, ok := errors.AsType[domain.Refusal](err); ok && onlyRefusals(err) {
		return refusal.Status, refusal.Reason
	}
	log := slog.With("error", err)
	if panicked, ok := errors.AsType[*result.PanicError](err); ok {
		log = log.With("stack", string(panicked.Stack))
	}
	log.Error("request failed")
	return http.StatusInternalServerError, "internal error"
}

func onlyRefusals(err error) bool {
	switch err := err.(type) {
	case domain.Refusal:
		return true
	case *result.PanicError: // a bug, whatever its value
		return false
	case interface{ Unwrap() error }:
		return onlyRefusals(err.Unwrap())
	case interface{ Unwrap() []error }:
		return len(err.Unwrap()) > 0 && lo.EveryBy(err.Unwrap(), onlyRefusals)
	}
	return false
}

package interop_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"
	"go.opentelemetry.io/otel/trace"

	"github.com/otherwise/otherwise/result"
)

// The recipes of docs/recipes.md for Do beside other people's deferred functions.

// withTx is a helper as many programs have it. It commits unless it sees an error.
func withTx(ctx context.Context, db *sql.DB, f func(*sql.Tx) error) (err error) {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, tx.Rollback())
		} else {
			err = tx.Commit()
		}
	}()
	return f(tx)
}

func inTx[T any](ctx context.Context, db *sql.DB, body func(*result.Scope, *sql.Tx) T) result.Result[T] {
	var value T
	err := withTx(ctx, db, func(tx *sql.Tx) (err error) {
		value, err = result.Do(func(s *result.Scope) T { return body(s, tx) }).Get()
		return err
	})
	return result.Of(value, err)
}

func TestDoInsideATransactionHelper(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		exec(t, db, "create table payments (cents integer)")
		for cents, failure := range []error{nil, errNoFunds} {
			got := inTx(t.Context(), db, func(s *result.Scope, tx *sql.Tx) int {
				s.Try(tx.ExecContext(t.Context(), "insert into payments values ($1)", cents))
				s.Check(failure)
				return cents
			})
			require.ErrorIs(t, got.Err(), failure)
		}
		assert.Equal(t, []int{0}, column(t, db, "select cents from payments"))
	})
}

func traced[T any](ctx context.Context, tracer trace.Tracer, name string, body func(context.Context, *result.Scope) T) result.Result[T] {
	ctx, span := tracer.Start(ctx, name)
	defer span.End()
	return result.Do(func(s *result.Scope) T { return body(ctx, s) }).WhatIfNot(func(err error) {
		span.RecordError(err)
		span.SetStatus(codes.Error, err.Error())
	})
}

func newTracer() (trace.Tracer, *tracetest.SpanRecorder) {
	recorder := tracetest.NewSpanRecorder()
	return sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(recorder)).Tracer(""), recorder
}

func TestSpansOfADoAndOfAPlainStep(t *testing.T) {
	for _, failure := range []error{nil, errNoFunds} {
		tracer, recorder := newTracer()
		refunded := false
		step := func(ctx context.Context, s *result.Scope) (_ int, err error) {
			ctx, span := tracer.Start(ctx, "step")
			defer func() {
				if err != nil {
					span.SetStatus(codes.Error, err.Error())
				}
				span.End()
			}()
			s.Undo(ctx, func(context.Context) error { refunded = true; return nil })
			return 1, failure
		}
		got := traced(t.Context(), tracer, "flow", func(ctx context.Context, s *result.Scope) int { return s.Try(step(ctx, s)) })
		assert.Equal(t, result.Of(1, failure), got)
		assert.Equal(t, failure != nil, refunded)

		spans := recorder.Ended()
		require.Len(t, spans, 2)
		assert.Equal(t, spans[1].SpanContext(), spans[0].Parent())
		for _, span := range spans {
			assert.Equal(t, failure != nil, span.Status().Code == codes.Error)
			assert.NotContains(t, fmt.Sprint(span.Events()), "Scope")
		}
	}
}

func TestSpanThatAnExitCrossesIsToldTheTruth(t *testing.T) {
	tracer, recorder := newTracer()
	got := result.Do(func(s *result.Scope) int {
		_, span := tracer.Start(t.Context(), "flow")
		defer span.End()
		return s.Try(0, errNoFunds)
	})
	assert.Equal(t, result.Err[int](errNoFunds), got)
	attributes := attribute.NewSet(recorder.Ended()[0].Events()[0].Attributes...)
	message, _ := attributes.Value("exception.message")
	assert.Contains(t, message.AsString(), "a Scope is leaving its Do early, with the failure: "+errNoFunds.Error())
}

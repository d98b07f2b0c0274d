package domain

import (
	"context"

	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/codes"
)

// Traced runs f in a span, which it marks as an error if f fails or panics.
func Traced(ctx context.Context, name string, f func(context.Context) error) error {
	ctx, span := otel.Tracer("hotel").Start(ctx, name)
	defer span.End()
	returned := false
	defer func() {
		if !returned {
			span.SetStatus(codes.Error, "panic")
		}
	}()
	err := f(ctx)
	returned = true
	if err != nil {
		span.RecordError(err)
		span.SetStatus(codes.Error, err.Error())
	}
	return err
}

package hotel

import (
	"context"

	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/codes"
)

// Traced runs f in a span.
func Traced(ctx context.Context, name string, f func(context.Context) error) error {
	ctx, span := otel.Tracer("hotel").Start(ctx, name)
	defer span.End()
	err := f(ctx)
	if err != nil {
		span.RecordError(err)
		span.SetStatus(codes.Error, err.Error())
	}
	return err
}

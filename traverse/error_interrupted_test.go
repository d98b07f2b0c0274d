package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func TestCancelledRunIsRecoveredOnlyIfNothingElseHasFailed(t *testing.T) {
	errDown, items := errors.New("db down"), []int{0, 1}
	runs := map[string]func(context.Context, func() error) error{
		"Parallel": func(ctx context.Context, step func() error) error {
			return traverse.All.Parallel(ctx, items, 1, func(context.Context, int) result.Result[int] { return result.Of(1, step()) }).Err()
		},
		"a pipeline's sink": func(ctx context.Context, step func() error) error {
			_, err := traverse.From(func(yield func(int, error) bool) { _ = yield(0, nil) && yield(1, nil) }).Each(ctx, func(int) error { return step() })
			return err
		},
	}
	for name, run := range runs {
		for _, cause := range []error{context.Canceled, errors.New("shutting down")} {
			for failure, want := range map[error]bool{
				nil: true, context.Canceled: true, cause: true, fmt.Errorf("get: %w", cause): true, traverse.Abort(cause): true,
				errDown: false, errors.Join(cause, errDown): false,
			} {
				ctx, cancel := context.WithCancelCause(t.Context())
				err := run(ctx, func() error { cancel(cause); return failure })
				require.ErrorIs(t, err, context.Canceled)
				recovered := result.Err[int](err).RecoverIs(ctx.Err(), func(error) result.Result[int] { return result.Ok(1) })
				assert.Equal(t, want, recovered.IsOk(), "%s: %v", name, err)
			}
		}
	}
}

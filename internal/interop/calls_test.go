package interop_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// The recipes of docs/recipes.md, docs/services.md and docs/pipelines.md for calling other services.

type Offer struct {
	Seat  string
	Cents int
}

func offer(ctx context.Context, flight string) result.Result[Offer] {
	var o Offer
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) { o.Seat, err = freeSeat(ctx, flight); return err })
	group.Go(func() (err error) { o.Cents, err = fare(ctx, flight); return err })
	err := group.Wait() // on a line of its own, so that o is read afterwards
	return result.Of(o, err)
}

var errNoFlight = errors.New("no such flight")

func freeSeat(ctx context.Context, _ string) (string, error) {
	select {
	case <-time.After(2 * time.Second):
		return "12A", nil
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func fare(_ context.Context, flight string) (int, error) {
	<-time.After(time.Second)
	if flight != "OW1" {
		return 0, errNoFlight
	}
	return 9900, nil
}

func TestCallsOfDifferentTypesAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		assert.Equal(t, result.Ok(Offer{"12A", 9900}), offer(t.Context(), "OW1"))
		assert.Equal(t, result.Err[Offer](errNoFlight), offer(t.Context(), "OW2"))
		assert.Equal(t, 3*time.Second, time.Since(start))
	})
}

var errBusy = errors.New("busy")

func retry[T any](ctx context.Context, call func() (T, error)) result.Result[T] {
	return result.Of(backoff.Retry(ctx, func() (T, error) {
		v, err := call()
		if errors.Is(err, errBusy) && !errors.Is(err, result.ErrUndo) {
			return v, err
		}
		return v, backoff.Permanent(err) // which is nil for nil
	}, backoff.WithMaxTries(4)))
}

func TestRetry(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, errs := range [][]error{{nil}, {errBusy, errBusy, nil}, {errBusy, errNoFlight}, {errBusy, errBusy, errBusy, errBusy}} {
			calls := 0
			got := retry(t.Context(), func() (int, error) { calls++; return 7, errs[calls-1] })
			assert.Equal(t, result.Of(7, errs[len(errs)-1]), got)
			assert.Len(t, errs, calls)
		}
	})
}

func TestRetryStopsAtAFailedUndo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for failing := 1; failing <= 4; failing++ {
			ctx, hangUp := context.WithCancel(t.Context())
			calls := 0
			got := retry(ctx, func() (int, error) {
				return result.Do(func(s *result.Scope) int {
					calls++
					s.Undo(ctx, func(context.Context) error {
						if calls == 3 && failing == 3 {
							hangUp()
						}
						return lo.Ternary(calls == failing, errBusy, nil)
					})
					return s.Try(7, errBusy)
				}).Get()
			})
			hangUp()
			require.ErrorIs(t, got.Err(), result.ErrUndo)
			assert.Equal(t, failing, calls)
		}
	})
}

var lookUp func(ctx context.Context, address string) (string, error)

func cityOf(ctx context.Context, address string) result.Result[string] {
	return retry(ctx, func() (string, error) { return lookUp(ctx, address) }).MapErr(traverse.Abort)
}

func TestRetryInAPipeline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		recovery := time.Now().Add(time.Millisecond)
		lookUp = func(_ context.Context, address string) (string, error) {
			if address == "down" || time.Now().Before(recovery) {
				return "", errBusy
			}
			return "London", nil
		}
		run := func(addresses ...string) (traverse.Summary, error) {
			return traverse.FromSeq(slices.Values(addresses)).Parallel(8, cityOf).
				Reject(0, func(traverse.Rejected[string]) error { return nil }).Each(t.Context(), func(string) error { return nil })
		}
		assert.Equal(t, result.Ok(traverse.Summary{Passed: 2, Next: 2}), result.Of(run("a", "b")))
		summary, err := run("a", "down", "b")
		require.ErrorIs(t, err, errBusy)
		assert.Zero(t, summary.Rejected)
	})
}

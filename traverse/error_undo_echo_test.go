package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type booking = func(context.Context, int) result.Result[int]

// callsOverHTTP returns a step for four elements. The first fails with that error once the others
// wait for a server that never answers. The last hands its error to lastFails.
func callsOverHTTP(t *testing.T, first error, lastFails func(error) error) booking {
	var arrived sync.WaitGroup
	arrived.Add(3)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		arrived.Done()
		<-r.Context().Done()
	}))
	t.Cleanup(server.Close)
	return func(ctx context.Context, n int) result.Result[int] {
		if n == 0 {
			arrived.Wait()
			return result.Err[int](first)
		}
		response, err := server.Client().Do(lo.Must(http.NewRequestWithContext(ctx, http.MethodGet, server.URL, nil)))
		if err == nil {
			err = errors.Join(io.ErrUnexpectedEOF, response.Body.Close())
		}
		assert.ErrorIs(t, err, result.ErrUndo, "net/http returns the context's cause") //nolint:testifylint // this is on a worker
		if n == 3 {
			err = lastFails(err)
		}
		return result.Err[int](err)
	}
}

func inParallel(ctx context.Context, xs []int, f booking) error {
	return traverse.Parallel(ctx, xs, len(xs), f).Err()
}

func inPipeline(ctx context.Context, xs []int, f booking) error {
	return lo.T2(traverse.FromSeq(slices.Values(xs)).Parallel(len(xs), f).Each(ctx, discard)).B
}

func inSlice(ctx context.Context, xs []int, f booking) error {
	return traverse.All.Slice(xs, func(n int) result.Result[int] { return f(ctx, n) }).Err()
}

func TestCauseOfACancellationIsNoFailedUndoOfTheOthers(t *testing.T) {
	type traversal = func(context.Context, []int, booking) error
	bare := func(ctx context.Context, xs []int, f booking) error { return f(ctx, xs[0]).Err() }
	for outerName, outer := range map[string]traversal{"Parallel": inParallel, "pipeline": inPipeline} {
		for innerName, inner := range map[string]traversal{"a call": bare, "Parallel": inParallel, "pipeline": inPipeline, "Slice": inSlice} {
			t.Run(innerName+" in "+outerName, func(t *testing.T) {
				run := func(first error, lastFails func(error) error) error {
					book := callsOverHTTP(t, first, lastFails)
					return outer(t.Context(), lo.Range(4), func(ctx context.Context, n int) result.Result[int] {
						return result.Of(n, inner(ctx, []int{n}, book))
					})
				}
				refund := errors.New("refund")
				for _, cause := range []error{errDeclined, traverse.Abort(errDeclined), traverse.Abort(traverse.ErrorAt("card", errDeclined))} {
					err := run(undone(cause, refund), func(err error) error { return err })
					require.ErrorIs(t, err, refund)
					assert.Equal(t, 1, strings.Count(err.Error(), "undo failed"), err)

					for _, own := range []error{undone(errDeclined, refund), result.ErrUndo, undoLookalike{errDeclined}} {
						err = run(undone(cause, refund), func(err error) error { return errors.Join(err, own) })
						require.ErrorContains(t, err, "; [3]")
						assert.NotRegexp(t, `\[[12]\]`, err.Error())
					}
				}
			})
		}
	}
}

// undoLookalike matches ErrUndo without wrapping it, and cannot be compared.
type undoLookalike []error

func (undoLookalike) Error() string        { return "still held" }
func (undoLookalike) Is(target error) bool { return target == result.ErrUndo }
func (u undoLookalike) Unwrap() []error    { return u }

func TestFailedUndoThatACallbackHandsBackIsReportedOnce(t *testing.T) {
	refund := func(n int) error { return undone(errDeclined, fmt.Errorf("refund %d", n)) }
	p := upTo(1).Check(func(int) error {
		return errors.Join(traverse.ErrorAt("a", refund(1)), traverse.ErrorAt("b", refund(2)))
	})
	list := upTo(1).Check(func(int) error { return traverse.All.Each([]int{1, 2}, refund) })
	all := func(r traverse.Rejected[int]) error {
		return fmt.Errorf("stop: %w", &traverse.Error{Failures: r.Failures})
	}
	one := func(r traverse.Rejected[int]) error { return r.Failures[0].Err }
	store := func(stop func(traverse.Rejected[int]) error) func(*traverse.Batch[int, int]) error {
		return func(b *traverse.Batch[int, int]) error {
			return stop(lo.Must(b.Write(func([]int) error { return nil })).Rejected[0])
		}
	}
	//nolint:resultcheck // only a plain Reject takes a failed undo
	for name, err := range map[string]error{
		"all of a join":           lo.T2(p.Reject(0, all).Each(t.Context(), discard)).B,
		"all of a list":           lo.T2(list.Reject(0, all).Each(t.Context(), discard)).B,
		"one of a list":           lo.T2(list.Reject(0, one).Each(t.Context(), discard)).B,
		"under Commit":            lo.T2(list.Reject(0, all).Commit(t.Context(), 1, store(one))).B,
		"from the sink of Commit": lo.T2(list.Reject(0, nil).Commit(t.Context(), 1, store(one))).B,
	} {
		assert.Equal(t, 1, strings.Count(err.Error(), "refund 1"), "%s: %v", name, err)
		assert.Equal(t, 1, strings.Count(err.Error(), "refund 2"), "%s: %v", name, err)
	}
}

func TestCallbackHandsBackNoFailedUndoOfALaterElement(t *testing.T) {
	refund := undone(errDeclined, errors.New("refund"))
	p := upTo(3).Check(func(n int) error { return lo.Ternary(n > 0, refund, nil) }).
		Bulk(2, func(context.Context, []int) ([]result.Result[int], error) {
			return []result.Result[int]{result.Ok(0)}, nil
		}). // holds both back
		Reject(0, func(r traverse.Rejected[int]) error { return r.Failures[0].Err })
	const want = "declined\nundo failed: refund; [2]: declined, undo failed: refund"
	require.EqualError(t, lo.T2(p.Each(t.Context(), discard)).B, want)
	require.EqualError(t, lo.T2(p.Commit(t.Context(), 9, func(b *traverse.Batch[int, int]) error { return lo.T2(b.Write(discard)).B })).B, want)
}

func TestEchoOfAPartThatAnAbortHides(t *testing.T) {
	refund := undone(errDeclined, errors.New("refund"))
	_, err := upTo(1).Check(failWith(refund)).
		Reject(0, func(traverse.Rejected[int]) error {
			return errors.Join(undoLookalike{errDeclined}, traverse.Abort(traverse.ErrorAt("card", refund)))
		}).
		Each(t.Context(), discard)
	assert.Equal(t, 1, strings.Count(err.Error(), "refund"), err)
}

// sharedErrors match ErrUndo, and are such as a program keeps in a variable for all its failures.
func sharedErrors() map[string]error {
	held := fmt.Errorf("%w: still held", result.ErrUndo)
	return map[string]error{
		"wrapper":      held,
		"two wrappers": fmt.Errorf("seats: %w", held),
		"two causes":   fmt.Errorf("%w: %w", result.ErrUndo, errors.New("still held")),
		"join":         errors.Join(result.ErrUndo, errors.New("still held")),
		"list":         traverse.ErrorAt("seat", held),
		"abort":        traverse.Abort(held),
	}
}

func TestElementsThatShareAnErrorAreEachReported(t *testing.T) {
	underCommit := func(ctx context.Context, xs []int, f booking) error {
		return lo.T2(traverse.FromSeq(slices.Values(xs)).Parallel(len(xs), f).
			Commit(ctx, 9, func(b *traverse.Batch[int, int]) error { return lo.T2(b.Write(discard)).B })).B
	}
	requireThree := func(name string, fail func(seat int) error) {
		for where, run := range map[string]func(context.Context, []int, booking) error{"Parallel": inParallel, "pipeline": inPipeline, "Commit": underCommit} {
			synctest.Test(t, func(t *testing.T) {
				err := run(t.Context(), lo.Range(3), func(ctx context.Context, seat int) result.Result[int] {
					if seat == 0 {
						synctest.Wait() // until the others have started
					} else {
						<-ctx.Done()
					}
					return result.Err[int](fail(seat))
				})
				assert.Equal(t, 3, strings.Count(err.Error(), "still held"), "%s in %s: %v", name, where, err)
			})
		}
	}
	for name, shared := range sharedErrors() {
		requireThree(name, func(int) error { return shared })
		requireThree(name+" with a seat", func(seat int) error { return fmt.Errorf("seat %d: %w", seat, shared) })
		requireThree(name+" from an undo", func(int) error { return undone(errDeclined, shared) })
	}
	earlier := undone(errDeclined, errors.New("still held"))
	requireThree("an earlier failure from an undo", func(int) error { return undone(errDeclined, earlier) })
	itsUndo := earlier.(interface{ Unwrap() []error }).Unwrap()[1] // it starts with ErrUndo, so Do adds no other
	requireThree("an earlier failed undo from an undo", func(int) error { return undone(errDeclined, itsUndo) })
}

func TestSinkThatHandsBackASharedErrorHidesNoOtherElement(t *testing.T) {
	for name, shared := range sharedErrors() {
		if name == "abort" {
			continue // no Reject takes it
		}
		commit := func(fail func(int) error) error {
			return lo.T2(upTo(3).Check(fail).Reject(0, nil).Commit(t.Context(), 9, func(b *traverse.Batch[int, int]) error {
				return &traverse.Error{Failures: lo.Must(b.Write(discard)).Rejected[0].Failures}
			})).B
		}
		assert.Regexp(t, `\[1\].*\[2\]`, commit(func(int) error { return shared }), name)
		err := commit(func(int) error { return undone(errDeclined, shared) })
		assert.Regexp(t, `\[1\].*\[2\]`, err, name)
		if name != "list" { // a Reject is shown that in parts, without the library's wrapper
			assert.Equal(t, 3, strings.Count(err.Error(), "still held"), "%s: %v", name, err)
		}
	}
}

func TestSharedErrorThatNetHTTPHandsBack(t *testing.T) {
	reports := func(run func(context.Context, []int, booking) error, first error) int {
		err := run(t.Context(), lo.Range(4), callsOverHTTP(t, first, func(err error) error { return err }))
		return strings.Count(err.Error(), "still held")
	}
	for name, shared := range sharedErrors() {
		assert.Equal(t, 1, reports(inParallel, undone(errDeclined, shared)), name)
		assert.Equal(t, 1, reports(inPipeline, undone(errDeclined, shared)), name)
		assert.Equal(t, 1, reports(inPipeline, shared), name)
		assert.Equal(t, 4, reports(inParallel, shared), "%s: nothing tells this from four failures", name)
	}
}

package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

var errDeclined = &rule.Violation{Code: "declined", Message: "declined"}

// undone returns the failure of a Do whose undo fails too.
func undone(cause, undo error) error {
	return result.Do(func(s *result.Scope) int {
		s.Undo(context.Background(), func(context.Context) error { return undo })
		return s.Try(0, cause)
	}).Err()
}

// saga is a step, or a traversal of further sagas.
type saga struct {
	Kind    string
	Options [4]int // which policy, stages and ending
	Parts   []saga
}

func drawSaga(t *rapid.T, depth int) saga {
	kinds := []string{"ok", "ok", "declined", "abort", "undo", "undo", "abort and undo", "undo with a list", "hang up"}
	if depth > 0 && (depth == 3 || rapid.Bool().Draw(t, "nests")) {
		kinds = []string{"Slice", "Sequence", "Parallel", "Map", "Iter", "Partition", "Record", "Parse", "Do", "pipeline", "pipeline", "pipeline"}
	} else {
		depth = 0
	}
	s := saga{Kind: rapid.SampledFrom(kinds).Draw(t, "kind")}
	if depth > 0 {
		s.Options = [4]int(rapid.SliceOfN(rapid.IntRange(0, 11), 4, 4).Draw(t, "options"))
		s.Parts = lo.Times(rapid.IntRange(1, 5).Draw(t, "parts"), func(int) saga { return drawSaga(t, depth-1) })
	}
	return s
}

// world knows which undos have failed, and what the Rejects were shown.
type world struct {
	hangUp func()
	mu     sync.Mutex
	failed []error
	shown  []error
}

func (w *world) failUndo() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.failed = append(w.failed, fmt.Errorf("undo %d", len(w.failed)))
	return w.failed[len(w.failed)-1]
}

func (w *world) show(rejected traverse.Rejected[saga]) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.shown = append(w.shown, &traverse.Error{Failures: rejected.Failures})
	return nil
}

func (w *world) run(ctx context.Context, s saga) result.Result[saga] {
	return result.Of(saga{Kind: "ok"}, w.play(ctx, s))
}

func (w *world) play(ctx context.Context, s saga) error {
	run := func(part saga) result.Result[saga] { return w.run(ctx, part) }
	results := func(parts []saga) []result.Result[saga] {
		return lo.Map(parts, func(part saga, _ int) result.Result[saga] { return run(part) })
	}
	policy := traverse.UpTo(s.Options[0] % 3)
	switch s.Kind {
	case "declined":
		return errDeclined
	case "abort":
		return traverse.Abort(errors.New("down"))
	case "undo":
		return undone(errDeclined, w.failUndo())
	case "abort and undo":
		return undone(traverse.Abort(errDeclined), w.failUndo())
	case "undo with a list":
		return undone(traverse.Abort(errDeclined), traverse.ErrorAt("seat", w.failUndo()))
	case "hang up":
		w.hangUp()
	case "Slice":
		return policy.Slice(s.Parts, run).Err()
	case "Sequence":
		return policy.Sequence(results(s.Parts)).Err()
	case "Parallel":
		return policy.Parallel(ctx, s.Parts, 3, w.run).Err()
	case "Map":
		return policy.Map(lo.FromEntries(lo.Map(s.Parts, func(part saga, i int) lo.Entry[int, saga] { return lo.Entry[int, saga]{Key: i, Value: part} })),
			func(_ int, part saga) result.Result[saga] { return run(part) }).Err()
	case "Iter":
		return policy.Iter(slices.Values(s.Parts), run).Err()
	case "Partition":
		return lo.T2(traverse.Partition(s.Parts, run)).B
	case "Record":
		var rec traverse.Record
		for i, part := range s.Parts {
			rec.Field(fmt.Sprint("f", i), run(part))
		}
		return rec.Err()
	case "Parse":
		return rule.Parse("text", "saga", func(string) (saga, error) { return run(s.Parts[0]).Wrap("parse").Get() }).Err()
	case "Do":
		return result.Do(func(do *result.Scope) int {
			for _, part := range s.Parts {
				defer func() { do.Bind(run(part)) }() //nolint:resultcheck // a failure after the first is under test
			}
			return 0
		}).Err()
	case "pipeline":
		return w.pipeline(ctx, s, run, results)
	}
	return nil
}

// pipeline runs each part in one of two stages, so that failures wait in the second.
func (w *world) pipeline(ctx context.Context, s saga, run func(saga) result.Result[saga], results func([]saga) []result.Result[saga]) error {
	p := traverse.FromSeq(slices.Values(s.Parts))
	for stage, option := range s.Options[:2] {
		step := func(part saga) result.Result[saga] {
			if stage == 0 && len(part.Kind)%2 == 0 {
				return result.Ok(part)
			}
			return run(part)
		}
		switch option % 4 {
		case 0:
			p = p.FlatMap(step)
		case 1:
			p = p.Parallel(3, func(_ context.Context, part saga) result.Result[saga] { return step(part) })
		default:
			p = p.Bulk(3, func(_ context.Context, parts []saga) ([]result.Result[saga], error) {
				return results(parts), lo.Ternary(option == 11, errors.New("down"), nil)
			})
		}
	}
	switch s.Options[2] % 6 {
	case 0:
		p = p.Reject(1, w.show)
	case 1:
		p = p.Reject(0, nil)
	case 2:
		p = p.RejectViolations(0, w.show)
	case 3:
		p = p.Resume(traverse.Summary{Passed: 1, Next: 1})
	}
	sinkErr := lo.Ternary(s.Options[3] >= 8, errors.New("full"), nil)
	switch s.Options[3] % 4 {
	case 0:
		return lo.T2(p.Each(ctx, func(saga) error { return sinkErr })).B
	case 1:
		return lo.T2(p.Batches(ctx, 2, func([]saga) error { return sinkErr })).B
	case 2:
		return lo.T2(p.Partition(ctx)).B
	}
	return lo.T2(p.Commit(ctx, 2, func(b *traverse.Batch[saga, saga]) error {
		written, err := b.Write(func([]saga) error { return sinkErr })
		for _, rejected := range written.Rejected {
			_ = w.show(rejected)
		}
		return err
	})).B
}

func TestNoFailedUndoIsLost(t *testing.T) {
	for range 30 {
		testkit.Property(t, func(t *rapid.T) {
			for range 3 {
				ctx, hangUp := context.WithCancel(t.Context())
				w := world{hangUp: hangUp}
				err := w.play(ctx, drawSaga(t, 3))
				for _, undo := range w.failed {
					require.ErrorIs(t, errors.Join(append(w.shown, err)...), undo)
				}
				if len(w.shown) == 0 {
					require.Equal(t, len(w.failed) > 0, errors.Is(err, result.ErrUndo), err)
					require.False(t, len(w.failed) > 0 && lo.T2(traverse.Violations(err)).B)
				}
			}
		})
	}
}

func TestUndoThatFailsAfterACancellationIsLocated(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		book := func(ctx context.Context, n int) result.Result[int] {
			if n == 0 {
				synctest.Wait() // until the others have started
				return result.Err[int](errDeclined)
			}
			<-ctx.Done()
			return result.Err[int](lo.Ternary(n == 2, undone(ctx.Err(), errors.New("refund")), ctx.Err()))
		}
		const want = "[0]: declined; [2]: context canceled, undo failed: refund"
		r := traverse.Parallel(t.Context(), lo.Range(3), 3, book)
		require.EqualError(t, r.Err(), want)
		assert.True(t, r.RecoverIs(errDeclined, func(error) result.Result[[]int] { return result.Ok([]int{}) }).IsErr())

		_, err := traverse.FromSeq(slices.Values(lo.Range(3))).Parallel(3, book).Each(t.Context(), func(int) error { return nil })
		require.EqualError(t, err, want)
	})
}

func TestFailedUndoBesideAnAbort(t *testing.T) {
	refund := undone(errDeclined, errors.New("refund"))
	var rec traverse.Record
	rec.Check("a", errDeclined)
	rec.Check("b", refund)
	rec.Check("c", traverse.Abort(errors.New("down")))
	rec.Check("d", errDeclined)
	rec.Check("e", refund)
	require.EqualError(t, rec.Err(), "c: down; b: declined, undo failed: refund; e: declined, undo failed: refund")
	require.NotErrorAs(t, rec.Err(), new(*traverse.Error))
}

func TestBulkLocatesAFailedUndo(t *testing.T) {
	_, err := traverse.FromSeq(slices.Values(lo.Range(6))).
		Resume(traverse.Summary{Passed: 1, Next: 1}).
		Filter(func(n int) bool { return n%2 == 0 }).
		Bulk(5, func(context.Context, []int) ([]result.Result[int], error) {
			return []result.Result[int]{result.Err[int](errDeclined), result.Err[int](undone(errDeclined, errors.New("refund")))}, nil
		}).
		Each(t.Context(), func(int) error { return nil })
	require.EqualError(t, err, "[2]: declined; [4]: declined, undo failed: refund")
}

func TestAbortThatComesTooLateHidesNoFailure(t *testing.T) {
	late := undone(traverse.Abort(errors.New("down")), errors.New("refund"))
	err := traverse.Sequence([]result.Result[int]{result.Err[int](errDeclined), result.Err[int](late)}).Err()
	require.Len(t, traverse.Failures(err), 2)
	require.Len(t, traverse.Failures(traverse.All.Each([]error{err, errDeclined}, func(err error) error { return err })), 3)
}

// stoppedBeforeAFailedUndo runs a pipeline whose second element is never handed on.
func stoppedBeforeAFailedUndo(t *testing.T, first, sink error) error {
	_, err := traverse.FromSeq(slices.Values(lo.Range(2))).
		Bulk(2, func(context.Context, []int) ([]result.Result[int], error) {
			return []result.Result[int]{result.Of(0, first), result.Err[int](undone(errDeclined, errors.New("refund")))}, nil
		}).
		Each(t.Context(), func(int) error { return sink })
	return err
}

func TestFailedUndoKeepsTheKindOfTheError(t *testing.T) {
	truncated := traverse.UpTo(1).Each(lo.Range(2), func(int) error { return errDeclined })
	require.EqualError(t, stoppedBeforeAFailedUndo(t, truncated, nil), "[0][0]: declined; [1]: declined, undo failed: refund (truncated)")

	err := stoppedBeforeAFailedUndo(t, nil, errors.New("full"))
	require.ErrorIs(t, err, result.ErrUndo)
	require.NotErrorAs(t, err, new(*traverse.Error))
}

func TestFailedUndoIsReportedOnce(t *testing.T) {
	refund, full := undone(errDeclined, errors.New("refund")), errors.New("full")
	p := traverse.FromSeq(slices.Values(lo.Range(3))).Check(func(n int) error { return lo.Ternary(n < 2, refund, nil) })
	take := func(traverse.Rejected[int]) error { return nil }
	sink := func(int) error { return full }
	store := func(b *traverse.Batch[int, int]) error { return lo.T2(b.Write(func([]int) error { return full })).B }
	const message = "declined, undo failed: refund"

	for want, err := range map[string]error{
		"[0]: " + message: lo.T2(p.Each(t.Context(), sink)).B,
		"traverse: over the reject limit of 1: [1]: " + message: lo.T2(p.Reject(1, take).Each(t.Context(), sink)).B,
		"full; [0]: " + message:                                 lo.T2(p.Reject(0, func(traverse.Rejected[int]) error { return full }).Each(t.Context(), sink)).B,
		"full; [0]: " + message + "; [1]: " + message:           lo.T2(p.Reject(0, nil).Commit(t.Context(), 3, store)).B,
	} {
		require.EqualError(t, err, want)
	}
	assert.Same(t, full, lo.T2(p.Reject(0, take).Each(t.Context(), sink)).B)
	assert.Same(t, full, lo.T2(p.Reject(0, nil).Commit(t.Context(), 2, store)).B)
	require.EqualError(t, lo.T2(p.Resume(traverse.Summary{Passed: 1, Next: 1}).Each(t.Context(), sink)).B, "[0]: "+message)
}

func TestFailedUndosComeInSourceOrder(t *testing.T) {
	refund := undone(errDeclined, errors.New("refund"))
	_, err := traverse.FromSeq(slices.Values(lo.Range(3))).
		Check(func(n int) error { return lo.Ternary(n == 2, refund, nil) }).
		Bulk(5, func(context.Context, []int) ([]result.Result[int], error) {
			return []result.Result[int]{result.Err[int](errDeclined), result.Err[int](refund)}, nil
		}).
		Each(t.Context(), func(int) error { return nil })
	require.EqualError(t, err, "[0]: declined; [1]: declined, undo failed: refund; [2]: declined, undo failed: refund")
}

func TestStoredBatchCoversNoFailedUndoOfTheNextElement(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		_, err := traverse.FromSeq(slices.Values(lo.Range(2))).
			Parallel(2, func(_ context.Context, n int) result.Result[int] {
				if n == 0 {
					synctest.Wait() // until the other has failed
					return result.Ok(n)
				}
				return result.Err[int](undone(errDeclined, errors.New("refund")))
			}).
			Commit(ctx, 1, func(b *traverse.Batch[int, int]) error {
				defer cancel()
				return lo.T2(b.Write(func([]int) error { return nil })).B
			})
		require.EqualError(t, err, "context canceled; [1]: declined, undo failed: refund")
	})
}

func TestAbortStaysOneBesideAFailedUndo(t *testing.T) {
	err := stoppedBeforeAFailedUndo(t, traverse.Abort(errors.New("down")), nil)
	require.EqualError(t, traverse.ErrorAt("rows", err), "rows[0]: down; [1]: declined, undo failed: refund")
}

func TestEmptyListDoesNotVanishBesideAFailedUndo(t *testing.T) {
	require.ErrorContains(t, stoppedBeforeAFailedUndo(t, nil, new(traverse.Error)), "lists no failure; [1]: declined")
}

func TestLaterRejectTakesNoFailedUndoThatResumeSkips(t *testing.T) {
	p := upTo(2).Check(failWith(undone(errDeclined, errors.New("refund")))).Resume(traverse.Summary{Passed: 1, Next: 1})
	require.EqualError(t, lo.T2(p.Reject(0, discard).Each(t.Context(), discard)).B, "[0]: declined, undo failed: refund")
}

package traverse_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type pipe = traverse.Pipeline[int, int]

// stage describes a stage that both the library and a plain loop can run.
type stage struct {
	Kind string
	N    int // which values it refuses; for Reject the limit
}

var stages = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) stage {
	kinds := []string{"Reject", "Parallel", "Map", "Try", "FlatMap", "Check", "Filter", "WhatIf", "Parallel", "RejectViolations", "RejectViolations"}
	return stage{rapid.SampledFrom(kinds).Draw(t, "kind"), rapid.IntRange(0, 6).Draw(t, "n")}
}), 0, 6)

func (s stage) apply(v int) (int, error) {
	switch {
	case v == 60+s.N:
		return 0, traverse.Abort(errDown)
	case v%11 == s.N && v%3 == 0:
		return 0, fmt.Errorf("stage %d: %w", s.N, errRefused)
	case v%11 == s.N:
		return 0, lo.Ternary(v%2 == 0, errBoom, fields(-2).Err())
	}
	return v + 1, nil
}

// trace is all that a run shows.
type trace struct {
	Events  []string
	Summary traverse.Summary
	Err     string
}

func (tr *trace) note(event ...any) { tr.Events = append(tr.Events, fmt.Sprint(event...)) }

func (tr *trace) rejected(by int, r traverse.Rejected[int]) {
	tr.note("stage ", by, " rejects ", r.Index, r.Input, spelt(r.Failures))
}

func build(xs iter.Seq2[int, error], plan []stage, tr *trace) pipe {
	p := traverse.From(xs)
	for i, s := range plan {
		switch s.Kind {
		case "Map":
			p = p.Map(func(v int) int { return v + s.N })
		case "Try":
			p = p.Try(s.apply)
		case "FlatMap":
			p = p.FlatMap(result.Lift(s.apply))
		case "Check":
			p = p.Check(func(v int) error { return lo.T2(s.apply(v)).B })
		case "Filter":
			p = p.Filter(func(v int) bool { return v%7 != s.N })
		case "WhatIf":
			p = p.WhatIf(func(int) {})
		case "Parallel":
			p = p.Parallel(s.N%3, func(_ context.Context, v int) result.Result[int] { runtime.Gosched(); return result.Of(s.apply(v)) })
		case "Reject":
			p = p.Reject(s.N, func(r traverse.Rejected[int]) error { tr.rejected(i, r); return nil })
		case "RejectViolations":
			p = p.RejectViolations(s.N, func(r traverse.Rejected[int]) error { tr.rejected(i, r); return nil })
		}
	}
	return p
}

// byHand is Each, or Partition if keep is set, as a plain loop.
func byHand(xs iter.Seq2[int, error], plan []stage, keep bool) (tr trace) {
	taken, kept := make([]int, len(plan)), &traverse.Error{}
	stop := func(format string, args ...any) trace { tr.Err = fmt.Sprintf(format, args...); return tr }
	for input, err := range xs {
		if err != nil {
			return stop("%v", err)
		}
		v, index, count := input, tr.Summary.Next, &tr.Summary.Passed
		var failures []traverse.Failure
		located := func() *traverse.Error {
			return &traverse.Error{Failures: lo.Map(failures, func(f traverse.Failure, _ int) traverse.Failure {
				return traverse.Failure{Path: append(traverse.Path{index}, f.Path...), Err: f.Err}
			})}
		}
		for i, s := range plan {
			switch {
			case count != &tr.Summary.Passed:
			case failures != nil && (s.Kind == "Reject" || s.Kind == "RejectViolations" && errors.Is(failures[0].Err, errRefused)):
				if taken[i]++; s.N > 0 && taken[i] > s.N {
					return stop("traverse: over the reject limit of %d: %v", s.N, located())
				}
				if s.Kind == "RejectViolations" {
					failures = []traverse.Failure{{Err: errRefused}} // without its wrapper
				}
				tr.rejected(i, traverse.Rejected[int]{Index: index, Input: input, Failures: failures})
				failures, count = nil, &tr.Summary.Rejected
			case failures != nil, s.Kind == "Reject", s.Kind == "RejectViolations", s.Kind == "WhatIf":
			case s.Kind == "Map":
				v += s.N
			case s.Kind == "Filter":
				count = lo.Ternary(v%7 == s.N, &tr.Summary.Filtered, count)
			default:
				next, err := s.apply(v)
				if list, ok := err.(*traverse.Error); ok {
					failures = list.Failures
				} else if errors.Is(err, errDown) {
					return stop("[%d]: database down", index)
				} else if err != nil {
					failures = []traverse.Failure{{Err: err}}
				}
				v = lo.Ternary(s.Kind == "Check", v, next)
			}
		}
		switch {
		case failures != nil && !keep:
			return stop("%v", located())
		case failures != nil:
			kept.Failures = append(kept.Failures, located().Failures...)
		case count == &tr.Summary.Passed:
			tr.note("value ", v)
			fallthrough
		default:
			*count++
		}
		tr.Summary.Next++
	}
	return lo.TernaryF(kept.Failures == nil, func() trace { return tr }, func() trace { return stop("%v", kept) })
}

var errRead = errors.New("cannot read")

// reading yields xs, with an error in place of the one at that index.
func reading(xs []int, failAt int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		for i, x := range xs {
			if !yield(x, lo.Ternary(i == failAt, errRead, nil)) {
				return
			}
		}
	}
}

func message(err error) string {
	return lo.TernaryF(err == nil, lo.Empty[string], func() string { return err.Error() })
}

func TestPipelineAgainstAPlainLoop(t *testing.T) {
	for range 5 { // the order of the workers differs each time
		testkit.Property(t, func(t *rapid.T) {
			plan := stages.Draw(t, "plan")
			xs := reading(rapid.SliceOfN(rapid.IntRange(0, 61), 0, 60).Draw(t, "xs"), 40-rapid.IntRange(-40, 40).Draw(t, "failAt"))
			want := byHand(xs, plan, false)
			isValue := func(event string, _ int) bool { return event[0] == 'v' }
			same := func(want, got trace) { // values and rejects each in their own order
				require.Equal(t, lo.T2(lo.FilterReject(want.Events, isValue)), lo.T2(lo.FilterReject(got.Events, isValue)))
				require.Equal(t, lo.T2(want.Summary, want.Err), lo.T2(got.Summary, got.Err))
			}

			var got trace
			p := build(xs, plan, &got)
			summary, err := p.Each(t.Context(), func(v int) error { got.note("value ", v); return nil })
			require.Equal(t, want, trace{got.Events, summary, message(err)})

			got = trace{}
			size := rapid.IntRange(-1, 5).Draw(t, "size")
			var batches [][]int
			summary, err = p.Batches(t.Context(), size, func(batch []int) error { batches = append(batches, batch); return nil })
			lo.ForEach(slices.Concat(batches...), func(v, _ int) { got.note("value ", v) })
			same(want, trace{got.Events, summary, message(err)})
			require.Equal(t, fmt.Sprint(lo.Chunk(slices.Concat(batches...), max(size, 1))), fmt.Sprint(batches))

			got, want = trace{}, byHand(xs, plan, true)
			good, err := p.Partition(t.Context())
			lo.ForEach(good, func(v, _ int) { got.note("value ", v) })
			same(want, trace{got.Events, want.Summary, message(err)})
		})
	}
}

func TestResumingWritesEachValueOnce(t *testing.T) {
	stops := []string{"source", "abort", "failure", "limit", "reject callback", "sink", "cancel in a stage", "cancel in the sink"}
	testkit.Property(t, func(t *rapid.T) {
		xs := lo.Range(rapid.IntRange(0, 100).Draw(t, "n"))
		size, workers := rapid.IntRange(0, 7).Draw(t, "size"), rapid.IntRange(0, 3).Draw(t, "workers")
		var written, rejected []int
		var total traverse.Summary
		sinkFailed := false

		for attempt := 0; attempt == 0 || total.Next < len(xs); attempt++ {
			how, at := "", -1
			if attempt < 8 {
				how, at = rapid.SampledFrom(stops).Draw(t, "how"), total.Next+rapid.IntRange(0, 20).Draw(t, "at")
			}
			ctx, cancel := context.WithCancel(t.Context())
			work := func(ctx context.Context, v int) result.Result[int] {
				if how == "cancel in a stage" && v == at {
					cancel()
				}
				if how == "abort" && v == at {
					return result.Err[int](traverse.Abort(errDown))
				}
				return result.Of(v, cmp.Or(ctx.Err(), lo.Ternary(v%5 == 0, errBoom, nil)))
			}
			sink := func(batch []int) error {
				if how == "sink" && lo.LastOrEmpty(batch) >= at {
					sinkFailed = true
					return errDown
				}
				if written = append(written, batch...); how == "cancel in the sink" && batch[0] >= at {
					cancel()
				}
				return nil
			}

			p := traverse.From(reading(xs[total.Next:], lo.Ternary(how == "source", at-total.Next, -1))).Filter(func(v int) bool { return v%7 != 0 })
			if workers > 0 {
				p = p.Parallel(workers, work)
			} else {
				p = p.FlatMap(func(v int) result.Result[int] { return work(ctx, v) })
			}
			p = p.Reject(lo.Ternary(how == "limit", 1, 0), func(r traverse.Rejected[int]) error {
				if how == "reject callback" && r.Input >= at {
					return errDown
				}
				rejected = append(rejected, total.Next+r.Index)
				return nil
			}).Check(func(v int) error { return lo.Ternary(how == "failure" && v == at, errNegative, nil) })

			var s traverse.Summary
			var err error
			if size > 0 {
				s, err = p.Batches(ctx, size, sink)
			} else {
				s, err = p.Each(ctx, func(v int) error { return sink([]int{v}) })
			}
			cancel()
			total = traverse.Summary{Passed: total.Passed + s.Passed, Filtered: total.Filtered + s.Filtered, Rejected: total.Rejected + s.Rejected, Next: total.Next + s.Next}
			require.True(t, err != nil || total.Next == len(xs), "a run that stopped early returned no error")
		}

		kept := lo.Filter(xs, func(v, _ int) bool { return v%7 != 0 })
		bad, good := lo.FilterReject(kept, func(v, _ int) bool { return v%5 == 0 })
		require.Equal(t, fmt.Sprint(good), fmt.Sprint(written))
		require.Equal(t, fmt.Sprint(bad), fmt.Sprint(lo.Ternary(sinkFailed, lo.Uniq(rejected), rejected)))
		require.Equal(t, traverse.Summary{Passed: len(good), Filtered: len(xs) - len(kept), Rejected: len(bad), Next: len(xs)}, total)
	})
}

package traverse_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

var errRefused = &rule.Violation{Code: "refused", Message: "refused"}

// tables is what an import has stored.
type tables struct {
	Values   []int
	Rejected []string
	Summary  traverse.Summary
}

func (db *tables) reject(index, input int, err error) {
	db.Rejected = append(db.Rejected, fmt.Sprint(index, " ", input, " ", err))
}

// importPlan is an import that both the library and a plain loop can run. A Unique
// comes first, then the stages with a Resume among them, and last a Reject.
type importPlan struct {
	Source   []int
	Stages   []stage
	ResumeAt int
	Strict   bool // each Reject is a RejectViolations, so an outage needs no Abort
}

func refusedByTheStore(v int) bool { return v%9 == 4 }

func (s stage) attempt(v int) (int, error) {
	return v + 1, lo.Ternary(v%13 == s.N, rule.ErrRequired, nil)
}

func (plan importPlan) byHand() (db tables) {
	seen := map[int]bool{}
	for index, input := range plan.Source {
		v, filtered := input, false
		err := lo.Ternary(seen[v], errors.New("must not be repeated"), nil)
		seen[v] = true
		for _, s := range plan.Stages {
			switch {
			case err != nil, filtered, s.Kind == "Reject":
			case s.Kind == "Filter":
				filtered = v%7 == s.N
			default:
				v, err = s.attempt(v)
			}
		}
		switch {
		case filtered:
			db.Summary.Filtered++
		case err != nil, refusedByTheStore(v):
			db.reject(index, input, lo.CoalesceOrEmpty(err, error(errRefused)))
			db.Summary.Rejected++
		default:
			db.Values = append(db.Values, v)
			db.Summary.Passed++
		}
		db.Summary.Next++
	}
	return db
}

// mishap is one way for a run to stop, and when.
type mishap struct {
	How string
	At  int // the index of an element, a limit, or the number of a call
}

var mishaps = rapid.Custom(func(t *rapid.T) mishap {
	return mishap{rapid.SampledFrom([]string{
		"source", "short source", "abort", "outage", "cancel in a stage", "panic in a stage", "bulk error", "limit", "callback",
		"connection lost", "sink error", "reply lost", "killed before", "killed after", "cancel in the sink", "retry", "second importer",
	}).Draw(t, "how"), rapid.IntRange(0, 12).Draw(t, "at")}
})

// build returns the pipeline for one run. Strikes counts the calls from a place.
func (plan importPlan) build(from traverse.Summary, m mishap, cancel func(), strikes func(how string) bool) pipe {
	at := from.Next + m.At - 2 // also among the elements that Resume drops
	source := reading(lo.Ternary(m.How == "short source", lo.Take(plan.Source, max(from.Next-1, 0)), plan.Source), lo.Ternary(m.How == "source", at, -1))
	index := -1
	p := traverse.From(source).Check(func(int) error {
		switch index++; {
		case index != at:
		case m.How == "abort":
			return traverse.Abort(errDown)
		case m.How == "outage" && plan.Strict && at >= from.Next:
			return errors.Join(errRefused, errDown)
		case m.How == "panic in a stage":
			panic(errDown)
		case m.How == "cancel in a stage":
			cancel()
		}
		return nil
	}).Check(rule.Unique[int]())

	for i, s := range append(slices.Clone(plan.Stages), stage{Kind: "Reject"}) {
		if i == plan.ResumeAt {
			p = p.Resume(from)
		}
		switch s.Kind {
		case "Try":
			p = p.Try(s.attempt)
		case "Filter":
			p = p.Filter(func(v int) bool { return v%7 != s.N })
		case "Parallel":
			p = p.Parallel(s.N%3, func(_ context.Context, v int) result.Result[int] { runtime.Gosched(); return result.Of(s.attempt(v)) })
		case "Bulk":
			p = p.Bulk(s.N, func(_ context.Context, vs []int) ([]result.Result[int], error) {
				return lo.Map(vs, func(v, _ int) result.Result[int] { return result.Of(s.attempt(v)) }), lo.Ternary(strikes("bulk error"), errDown, nil)
			})
		case "Reject":
			reject := lo.Ternary(plan.Strict, p.RejectViolations, p.Reject)
			p = reject(lo.Ternary(m.How == "limit", 1+m.At, 0), func(traverse.Rejected[int]) error { return lo.Ternary(strikes("callback"), errDown, nil) })
		}
	}
	return p
}

// run imports into db, as a sink with transactions would, until the mishap strikes.
func (plan importPlan) run(t *rapid.T, db *tables, size int, m mishap) (err error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	strikes := func(how string) bool {
		if how == m.How {
			calls++
		}
		return how == m.How && calls == 1+m.At/3
	}
	transaction := func(b *traverse.Batch[int, int]) (tx tables, _ error) {
		tx = tables{slices.Clone(db.Values), slices.Clone(db.Rejected), db.Summary}
		written, err := b.Write(func(vs []int) error {
			switch {
			case strikes("connection lost"):
				return errDown
			case slices.ContainsFunc(vs, refusedByTheStore):
				return errRefused
			}
			tx.Values = append(tx.Values, vs...)
			clear(vs) // the slice is f's own
			return nil
		})
		for _, r := range written.Rejected {
			tx.reject(r.Index, r.Input, r.Failures[0].Err)
		}
		tx.Summary = written.To
		return tx, lo.CoalesceOrEmpty(err, ctx.Err(), lo.Ternary(written.From != db.Summary, errDown, nil))
	}

	accepted := db.Summary
	if p := testkit.Recovered(func() {
		var summary traverse.Summary
		summary, err = plan.build(db.Summary, m, cancel, strikes).Commit(ctx, size, func(b *traverse.Batch[int, int]) error {
			switch {
			case strikes("retry"):
				_, _ = transaction(b)
			case strikes("cancel in the sink"):
				cancel()
			case strikes("second importer"):
				_ = plan.run(t, db, size+1, mishap{"reply lost", 3})
			}
			tx, err := transaction(b)
			if err != nil || strikes("sink error") {
				return lo.CoalesceOrEmpty(err, errDown)
			}
			if strikes("killed before") {
				panic(errDown)
			}
			if *db = tx; strikes("killed after") {
				panic(errDown)
			}
			if strikes("reply lost") {
				return errDown
			}
			accepted = tx.Summary
			return nil
		})
		require.Equal(t, accepted, summary)
	}); p != nil {
		if p != any(errDown) {
			panic(p)
		}
		return errDown
	}
	return err
}

func TestAnImportThatIsStoppedAndResumedIsAPlainLoop(t *testing.T) {
	stages := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) stage {
		return stage{rapid.SampledFrom([]string{"Bulk", "Parallel", "Try", "Filter", "Reject", "Bulk"}).Draw(t, "kind"), rapid.IntRange(0, 6).Draw(t, "n")}
	}), 0, 5)
	for range 5 { // the order of the workers differs each time
		testkit.Property(t, func(t *rapid.T) {
			plan := importPlan{Source: rapid.SliceOfN(rapid.IntRange(0, 200), rapid.IntRange(0, 60).Draw(t, "least"), 80).Draw(t, "source"), Stages: stages.Draw(t, "stages")}
			plan.ResumeAt = rapid.IntRange(0, len(plan.Stages)).Draw(t, "resumeAt")
			plan.Strict = rapid.Bool().Draw(t, "strict")
			var db tables
			for _, m := range append(rapid.SliceOfN(mishaps, 4, 10).Draw(t, "mishaps"), mishap{}) {
				err := plan.run(t, &db, rapid.IntRange(-1, 9).Draw(t, "size"), m)
				if m.How == "" {
					require.NoError(t, err)
				}
				require.True(t, err != nil || db.Summary.Next == len(plan.Source) || m.How == "short source" && db.Summary.Next == 0,
					"a run that stopped early returned no error")
				require.Equal(t, importPlan{Source: plan.Source[:db.Summary.Next], Stages: plan.Stages}.byHand(), db)
			}
		})
	}
}

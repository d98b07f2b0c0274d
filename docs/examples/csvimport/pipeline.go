package main

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/traverse"
)

var errTooManyRejects = errors.New("too many bad rows")

// tally counts what has been reported.
type tally struct{ valid, rejected, failures int }

// importRows saves each valid row and prints each failure, one row at a time. It
// stops after the bad row that is one more than maxRejects.
func importRows(ctx context.Context, rows iter.Seq2[*row, error], maxRejects uint, save func(navaid) error) (tally, error) {
	var t tally
	summary, err := traverse.From(rows).
		Check(func(r *row) error { return r.malformed }).
		FlatMap(parseNavaid).
		Reject(0, func(bad traverse.Rejected[*row]) error { // counted here, so that the last one is printed too
			t.rejected, t.failures = t.rejected+1, t.failures+len(bad.Failures)
			for _, f := range bad.Failures {
				if _, err := fmt.Println(describe(bad.Input, f)); err != nil {
					return err
				}
			}
			return lo.Ternary(uint(t.rejected) > maxRejects, errTooManyRejects, nil)
		}).
		Each(ctx, save)
	t.valid = summary.Passed
	return t, err
}

// describe gives a failure its line, and the cell, which no rule repeats.
func describe(r *row, f traverse.Failure) string {
	column := lo.CoalesceOrEmpty(f.Path.String(), "row")
	if text := r.text(column); text != "" {
		return fmt.Sprintf("line %d: %s: %v (got %q)", r.line, column, f.Err, text)
	}
	return fmt.Sprintf("line %d: %s: %v", r.line, column, f.Err)
}

func (t tally) String() string {
	return fmt.Sprintf("%d rows: %d valid, %d rejected, %d failures", t.valid+t.rejected, t.valid, t.rejected, t.failures)
}

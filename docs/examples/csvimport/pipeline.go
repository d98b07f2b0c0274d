package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

var errTooManyRejects = errors.New("too many bad rows")

// tally counts what has been reported.
type tally struct{ valid, rejected, failures int }

// importRows saves each valid row and prints each failure, one row at a time. It
// stops after the bad row that is one more than maxRejects.
func importRows(ctx context.Context, file io.Reader, maxRejects uint, out *output) (tally, error) {
	var t tally
	summary, err := csvfile.From[row](file).
		Map(normalized).
		FlatMap(parseNavaid).
		RejectViolations(0, func(bad traverse.Rejected[csvfile.Row]) error {
			if err := report(bad, out); err != nil {
				return err
			}
			t.rejected++
			t.failures += len(bad.Failures)
			if uint(t.rejected) > maxRejects { // counted here, so that the last one is printed too
				return errTooManyRejects
			}
			return nil
		}).
		Each(ctx, out.save)
	t.valid = summary.Passed
	return t, err
}

// report prints the failures of a row.
func report(bad traverse.Rejected[csvfile.Row], out *output) error {
	if err := out.open(); err != nil { // the run may stop here, and must not leave an earlier run's rows
		return err
	}
	for _, f := range bad.Failures {
		if _, err := fmt.Println(describe(bad.Input, f)); err != nil {
			return err
		}
	}
	return nil
}

// describe gives a failure its line, and the cell, which no rule repeats.
func describe(r csvfile.Row, f traverse.Failure) string {
	column := f.Path.String()
	message := fmt.Sprintf("line %d: %s: %v", r.Line, cmp.Or(column, "row"), f.Err)
	if cell := strings.TrimSpace(r.Cell(column)); cell != "" {
		return fmt.Sprintf("%s (got %q)", message, cell)
	}
	return message
}

func (t tally) String() string {
	return fmt.Sprintf("%d rows: %d valid, %d rejected, %d failures", t.valid+t.rejected, t.valid, t.rejected, t.failures)
}

package main

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// parsed is a row that has passed the rules. It holds an Option, and goes through a shuffle.
type parsed struct {
	Line      string
	Frequency frequency.Frequency
}

func init() {
	registerJSON[row]()
	registerJSON[parsed]()
	register.Function4x1(readFile)
	register.Function4x1(parseRow)
	register.Function5x1(keepLowestID)
	register.Emitter1[string]()
	register.Emitter1[row]()
	register.Emitter2[frequency.Key, parsed]()
	register.Iter1[parsed]()
}

// importFiles returns the rows that are kept and those that are rejected, as lines of JSON.
func importFiles(s beam.Scope, names []string) (kept, rejected beam.PCollection) {
	files := beam.Reshuffle(s, beam.CreateList(s, names))
	rows, damaged := beam.ParDo2(s, readFile, files)
	valid, invalid := beam.ParDo2(s, parseRow, beam.Reshuffle(s, rows)) // or the file's one worker would parse it too
	kept, repeated := beam.ParDo2(s, keepLowestID, beam.GroupByKey(s, valid))
	return kept, beam.Flatten(s, damaged, invalid, repeated)
}

func readFile(ctx context.Context, name string, emit func(row), reject func(string)) error {
	return readRows(ctx, name, emit, func(line string, err error) error { return rejectLine(ctx, line, err, reject) })
}

// parse is dbimport's. A test replaces it with one that fails.
var parse = frequency.Parse

func parseRow(ctx context.Context, r row, emit func(frequency.Key, parsed), reject func(string)) error {
	f, err := parse(r.Cells).Get()
	if err != nil {
		return rejectLine(ctx, r.Line, err, reject)
	}
	emit(f.Key(), parsed{r.Line, f})
	return nil
}

var errRepeated = &rule.Violation{Code: "duplicate", Message: "must not be repeated"}

// keepLowestID stands for rule.Unique. The rows of a key come in any order, so it cannot
// keep the first.
func keepLowestID(ctx context.Context, _ frequency.Key, next func(*parsed) bool, keep, reject func(string)) error {
	var lowest, other parsed
	for next(&lowest); next(&other); {
		if cmp.Or(cmp.Compare(other.Frequency.ID, lowest.Frequency.ID), cmp.Compare(other.Line, lowest.Line)) < 0 {
			lowest, other = other, lowest
		}
		if err := rejectLine(ctx, other.Line, errRepeated, reject); err != nil {
			return err
		}
	}
	return emitJSON(ctx, "kept", lowest.Frequency, keep)
}

// rejectLine stands for a Pipeline's RejectViolations. An error that is not the row's fault fails
// the bundle, so that the runner can try it again.
func rejectLine(ctx context.Context, line string, err error, reject func(string)) error {
	bad, ok := traverse.Violations(err)
	if !ok {
		return err
	}
	return emitJSON(ctx, "rejected", map[string]any{"line": line, "errors": bad.Failures}, reject)
}

func emitJSON[T any](ctx context.Context, counter string, v T, emit func(string)) error {
	text, err := json.Marshal(v)
	if err == nil {
		beam.NewCounter("beamimport", counter).Inc(ctx, 1)
		emit(string(text))
	}
	return err
}

package main

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// parsed is a line that has passed the rules. It holds an Option, and goes through a shuffle.
type parsed struct {
	Line      string
	Frequency frequency.Frequency
}

func init() {
	registerJSON[parsed]()
	register.DoFn4x1[context.Context, string, func(frequency.Key, parsed), func(string), error](&parseFn{})
	register.Function5x1(keepLowestID)
	register.Emitter1[string]()
	register.Emitter2[frequency.Key, parsed]()
	register.Iter1[parsed]()
}

// importLines returns the rows that are kept and those that are rejected, as lines of JSON.
func importLines(s beam.Scope, header []string, lines beam.PCollection) (kept, rejected beam.PCollection) {
	valid, invalid := beam.ParDo2(s, &parseFn{header}, lines)
	kept, repeated := beam.ParDo2(s, keepLowestID, beam.GroupByKey(s, valid))
	return kept, beam.Flatten(s, invalid, repeated)
}

// parse is dbimport's. A test replaces it with one that fails.
var parse = frequency.Parse

type parseFn struct{ Header []string }

func (fn *parseFn) ProcessElement(ctx context.Context, line string, emit func(frequency.Key, parsed), reject func(string)) error {
	line = clean(line)
	cells := cellsOf(line)
	if line == "" || slices.Equal(cells, fn.Header) {
		return nil
	}
	f, err := rowOf(fn.Header, cells).FlatMap(parse).Get()
	if err != nil {
		return rejectLine(ctx, line, err, reject)
	}
	emit(f.Key(), parsed{line, f})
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

// rejectLine stands for a Pipeline's Reject. An error that is not the row's fault fails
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

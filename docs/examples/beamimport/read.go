package main

import (
	"cmp"
	"context"
	_ "embed"
	"io"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

//go:embed sample.csv
var sample string

// theSample stands for the name of a file.
const theSample = ""

// row is a row that is not damaged. It keeps its text, in case a later step rejects it.
type row struct {
	Line  string
	Cells frequency.Row
}

// readRows reads one file from its start, since only that tells where each row begins.
func readRows(ctx context.Context, name string, whole func(row), damaged func(line string, err error) error) error {
	return result.Do(func(do *result.Scope) traverse.Summary {
		return do.Try(csvfile.From[frequency.Row](open(ctx, do, name)).
			Check(frequency.Row.CheckComma).
			RejectViolations(0, func(r traverse.Rejected[csvfile.Row]) error {
				return damaged(r.Input.Text, &traverse.Error{Failures: r.Failures})
			}).
			Each(ctx, func(cells frequency.Row) error {
				whole(row{cells.Source.Text, cells})
				return nil
			}))
	}).Wrap(cmp.Or(name, "the sample")).Err()
}

// open returns a file that stays open until do ends.
func open(ctx context.Context, do *result.Scope, name string) io.Reader {
	if name == theSample {
		return strings.NewReader(sample)
	}
	files := do.Try(filesystem.New(ctx, name))
	do.Defer(files.Close)
	file := do.Try(files.OpenRead(ctx, name))
	do.Defer(file.Close)
	return file
}

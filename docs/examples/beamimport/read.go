package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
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

// A pipeline shows the text of a row only to a Reject. So each row that is not damaged fails
// on purpose, with an error that carries its cells.
type undamaged struct{ cells frequency.Row }

func (undamaged) Error() string { return "not damaged" }

// readRows reads one file from its start, since only that tells where each row begins.
func readRows(ctx context.Context, name string, whole func(row), damaged func(line string, err error) error) error {
	return result.Do(func(do *result.Scope) traverse.Summary {
		return do.Try(csvfile.From[frequency.Row](open(ctx, do, name)).
			Check(func(cells frequency.Row) error { return undamaged{cells} }).
			Reject(0, func(r traverse.Rejected[csvfile.Row]) error {
				if u, ok := errors.AsType[undamaged](r.Failures[0].Err); ok {
					whole(row{r.Input.Text, u.cells})
					return nil
				}
				return damaged(r.Input.Text, r.Failures[0].Err)
			}).
			Each(ctx, func(frequency.Row) error { return nil }))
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

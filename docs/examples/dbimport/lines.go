package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

var (
	errWanted = errors.New("its line is wanted")
	errEnough = errors.New("the batch is full")
)

// withLines adds to an error from load the lines of the batch that comes after done. A pipeline
// shows only the lines of its rejects, so this one reads the file again and rejects every row.
func withLines(ctx context.Context, err error, file io.Reader, done traverse.Summary) error {
	if _, namesItsRow := errors.AsType[*traverse.Error](err); err == nil || namesItsRow {
		return err
	}
	var batch []csvfile.Row
	_, readErr := csvfile.From[frequency.Row](file).
		Resume(done).
		Check(func(frequency.Row) error { return errWanted }).
		Reject(0, func(row traverse.Rejected[csvfile.Row]) error {
			batch = append(batch, row.Input)
			if len(batch) == batchSize {
				return errEnough
			}
			return nil
		}).
		Partition(ctx)
	if len(batch) == 0 || readErr != nil && !errors.Is(readErr, errEnough) {
		return err
	}
	last := batch[len(batch)-1]
	return fmt.Errorf("lines %d to %d: %w", batch[0].Line, last.Line+strings.Count(last.Text, "\n"), err)
}

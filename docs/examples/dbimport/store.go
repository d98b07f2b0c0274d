package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/jackc/pgx/v5"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

var (
	frequencyColumns = []string{"id", "airport_ref", "type", "description", "frequency_mhz"}
	warningColumns   = []string{"frequency_id", "warning"}
	rejectColumns    = []string{"line", "reason", "header", "text"}
)

// saveFrequencies stores the rows with their warnings. If a row is to blame, its error is a Violation.
func saveFrequencies(ctx context.Context, tx pgx.Tx, fs []freq) error {
	rows := make([][]any, len(fs))
	var warnings [][]any
	for i, f := range fs {
		rows[i] = []any{f.ID, f.Airport, f.Type, f.Description.Ptr(), f.MHz}
		if f.Description.IsNone() {
			warnings = append(warnings, []any{f.ID, "no description"})
		}
	}
	if err := copyRows(ctx, tx, "frequencies", frequencyColumns, rows); err != nil {
		return refusal(err, frequencyColumns)
	}
	return refusal(copyRows(ctx, tx, "warnings", warningColumns, warnings), warningColumns)
}

// saveProgress stores the new Summary, unless the stored one has moved.
func saveProgress(ctx context.Context, tx pgx.Tx, from, to traverse.Summary) error {
	updated, err := tx.Exec(ctx, "update progress set summary = $1 where summary = $2", to, from)
	if err != nil {
		return err
	}
	if updated.RowsAffected() != 1 {
		return errors.New("another importer has stored these rows")
	}
	return nil
}

func saveRejects(ctx context.Context, tx pgx.Tx, rejected []traverse.Rejected[csvfile.Row]) error {
	rows := make([][]any, len(rejected))
	for i, r := range rejected {
		reason := traverse.Error{Failures: r.Failures}
		rows[i] = []any{r.Input.Line}
		for _, text := range []string{reason.Error(), r.Input.Header(), r.Input.Text} {
			text, err := storable(ctx, tx, text)
			if err != nil {
				return err
			}
			rows[i] = append(rows[i], text)
		}
	}
	return copyRows(ctx, tx, "rejects", rejectColumns, rows)
}

// storable returns text in Go's quoted form if the database's encoding lacks one of its characters.
// A row that was rejected for that reason could otherwise not be kept as a reject either.
func storable(ctx context.Context, tx pgx.Tx, text string) (string, error) {
	if tx.Conn().PgConn().ParameterStatus("server_encoding") == "UTF8" {
		return text, nil
	}
	err := inSavepoint(ctx, tx, func() error {
		_, err := tx.Exec(ctx, "select $1::text", text)
		return err
	})
	if isUntranslatable(err) {
		return strconv.QuoteToASCII(text), nil
	}
	return text, err
}

func copyRows(ctx context.Context, tx pgx.Tx, table string, columns []string, rows [][]any) error {
	if len(rows) == 0 {
		return nil
	}
	stored, err := tx.CopyFrom(ctx, pgx.Identifier{table}, columns, pgx.CopyFromRows(rows))
	if err != nil {
		return err
	}
	if stored != int64(len(rows)) {
		return fmt.Errorf("%s took only %d of %d rows, as when a trigger returns NULL", table, stored, len(rows))
	}
	return nil
}

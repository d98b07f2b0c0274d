package main

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// inTransaction runs f, and again if the server asks for a retry. Deferred constraints are
// checked at once, since at the commit it is too late to find the row that broke one.
func inTransaction(ctx context.Context, db *pgx.Conn, f func(pgx.Tx) error) error {
	for attempt := 1; ; attempt++ {
		err := pgx.BeginTxFunc(ctx, db, pgx.TxOptions{BeginQuery: "begin; set constraints all immediate"}, f)
		if e, ok := errors.AsType[*pgconn.PgError](err); !ok || e.Code != "40001" && e.Code != "40P01" || attempt == 5 {
			return err
		}
	}
}

// pgx checks the range of an integer itself, and has no type for that error.
var outOfRange = regexp.MustCompile(`-?\d+ is (greater than maximum|less than minimum) value for int\d$`)

// refusal turns an error that blames a row into a Violation. Those are the errors of
// class 22, for bad data, and of class 23, for a broken constraint.
func refusal(err error) error {
	if e, ok := errors.AsType[*pgconn.PgError](err); ok && (e.Code[:2] == "22" || e.Code[:2] == "23") {
		return &rule.Violation{Code: e.Code, Message: e.Message}
	}
	if err != nil {
		if message := outOfRange.FindString(strings.TrimSuffix(err.Error(), " (SQLSTATE 57014)")); message != "" {
			return &rule.Violation{Code: "22003", Message: message}
		}
	}
	return err
}

// saveFrequencies stores all of the rows with their warnings, or none.
func saveFrequencies(ctx context.Context, tx pgx.Tx, fs []freq) error {
	rows := lo.Map(fs, func(f freq, _ int) []any { return []any{f.ID, f.Airport, f.Type, f.Description.Ptr(), f.MHz} })
	warnings := lo.FilterMap(fs, func(f freq, _ int) ([]any, bool) { return []any{f.ID, "no description"}, f.Description.IsNone() })
	return pgx.BeginFunc(ctx, tx, func(savepoint pgx.Tx) error {
		if err := copyRows(ctx, savepoint, "frequencies", rows, "id", "airport_ref", "type", "description", "frequency_mhz"); err != nil {
			return err
		}
		return copyRows(ctx, savepoint, "warnings", warnings, "frequency_id", "warning")
	})
}

// saveProgress stores the rejects and the new Summary, unless the stored one has moved.
func saveProgress(ctx context.Context, tx pgx.Tx, written traverse.Written[row]) error {
	updated, err := tx.Exec(ctx, "update progress set summary = $1 where summary = $2", written.To, written.From)
	if err != nil || updated.RowsAffected() != 1 {
		return cmp.Or(err, errors.New("another importer has stored these rows"))
	}
	return copyRows(ctx, tx, "rejects", lo.Map(written.Rejected, func(r traverse.Rejected[row], _ int) []any {
		return []any{r.Input.number, (&traverse.Error{Failures: r.Failures}).Error()}
	}), "line", "reason")
}

func copyRows(ctx context.Context, tx pgx.Tx, table string, rows [][]any, columns ...string) (err error) {
	if len(rows) > 0 {
		_, err = tx.CopyFrom(ctx, pgx.Identifier{table}, columns, pgx.CopyFromRows(rows))
	}
	return err
}

package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

const batchSize = 500

// freq is a good row, and where it stands in the file.
type freq struct {
	frequency.Frequency
	firstLine, lastLine int
}

func parse(row frequency.Row) result.Result[freq] {
	first := row.Source.Line
	last := first + strings.Count(row.Source.Text, "\n")
	return frequency.Parse(row).Map(func(f frequency.Frequency) freq { return freq{f, first, last} })
}

// withLines says which rows a failed statement was about.
func withLines(fs []freq, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("lines %d to %d: %w", fs[0].firstLine, fs[len(fs)-1].lastLine, err)
}

// load imports the rows that come after those already stored.
func load(ctx context.Context, db *pgx.Conn, file io.Reader, stored traverse.Summary, maxRejects int) (traverse.Summary, error) {
	unique := rule.Unique[frequency.Key]()
	rows := csvfile.From[frequency.Row](file).
		Check(frequency.Row.CheckComma).
		FlatMap(parse).
		Check(func(f freq) error { return unique(f.Key()) }). // before Resume, so that it sees the rows of earlier runs
		Resume(stored).
		Bulk(batchSize, func(ctx context.Context, fs []freq) ([]result.Result[freq], error) {
			return knownAirports(ctx, db, fs)
		})
	if maxRejects > 0 { // a limit of 0 would mean that there is none
		rows = rows.RejectViolations(maxRejects, nil)
	}
	return rows.Commit(ctx, batchSize, func(batch *traverse.Batch[csvfile.Row, freq]) error {
		return inTransaction(ctx, db, func(tx pgx.Tx) error { return saveBatch(ctx, tx, batch) })
	})
}

// saveBatch stores the rows, the rejects and the progress.
func saveBatch(ctx context.Context, tx pgx.Tx, batch *traverse.Batch[csvfile.Row, freq]) error {
	written, err := batch.Write(func(fs []freq) error {
		err := inSavepoint(ctx, tx, func() error { return saveFrequencies(ctx, tx, fs) })
		return withLines(fs, err)
	})
	if err != nil {
		return err
	}
	log.Printf("storing rows %d to %d", written.From.Next+1, written.To.Next)
	if err := saveProgress(ctx, tx, written.From, written.To); err != nil {
		return err
	}
	return saveRejects(ctx, tx, written.Rejected)
}

var errNoAirport = traverse.ErrorAt("airport_ref", &rule.Violation{Code: "airport", Message: "no such airport"})

// knownAirports looks up the airports of many rows in one query.
func knownAirports(ctx context.Context, db *pgx.Conn, fs []freq) ([]result.Result[freq], error) {
	wanted := lo.Map(fs, func(f freq, _ int) int { return f.Airport })
	var found []int
	err := db.QueryRow(ctx, "select array_agg(airport_ref) from runways where airport_ref = any($1)", wanted).Scan(&found)
	if err != nil {
		return nil, withLines(fs, err)
	}
	known := lo.Keyify(found)
	return lo.Map(fs, func(f freq, _ int) result.Result[freq] {
		if !lo.HasKey(known, f.Airport) {
			return result.Err[freq](errNoAirport)
		}
		return result.Ok(f)
	}), nil
}

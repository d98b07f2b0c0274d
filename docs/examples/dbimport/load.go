package main

import (
	"context"
	"io"
	"log"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type (
	row  = line[frequency.Row]
	freq = frequency.Frequency
)

// load imports the rows that come after those already stored.
func load(ctx context.Context, db *pgx.Conn, file io.Reader, stored traverse.Summary, maxRejects int) (traverse.Summary, error) {
	unique := rule.Unique[frequency.Key]()
	rows := traverse.From(lines[frequency.Row](file)).
		FlatMap(func(r row) result.Result[freq] { return r.cells.FlatMap(frequency.Parse) }).
		Check(func(f freq) error { return unique(f.Key()) }). // before Resume, so that it sees the rows of earlier runs
		Resume(stored).
		Bulk(500, func(ctx context.Context, fs []freq) ([]result.Result[freq], error) { return knownAirports(ctx, db, fs) })
	if maxRejects > 0 { // to Reject, 0 means no limit
		rows = rows.Reject(maxRejects, nil)
	}
	return rows.Commit(ctx, 500, func(b *traverse.Batch[row, freq]) error {
		return inTransaction(ctx, db, func(tx pgx.Tx) error {
			written, err := b.Write(func(fs []freq) error { return refusal(saveFrequencies(ctx, tx, fs)) })
			if err != nil {
				return err
			}
			log.Printf("storing rows %d to %d", written.From.Next+1, written.To.Next)
			return saveProgress(ctx, tx, written)
		})
	})
}

var errNoAirport = traverse.ErrorAt("airport_ref", &rule.Violation{Code: "airport", Message: "no such airport"})

// knownAirports looks up the airports of many rows in one query.
func knownAirports(ctx context.Context, db *pgx.Conn, fs []freq) ([]result.Result[freq], error) {
	var known []int
	err := db.QueryRow(ctx, "select array_agg(airport_ref) from runways where airport_ref = any($1)",
		lo.Map(fs, func(f freq, _ int) int { return f.Airport })).Scan(&known)
	isKnown := lo.Keyify(known)
	return lo.Map(fs, func(f freq, _ int) result.Result[freq] {
		return result.Of(f, lo.Ternary(lo.HasKey(isKnown, f.Airport), nil, errNoAirport))
	}), err
}

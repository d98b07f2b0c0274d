package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

//go:embed schema.sql
var schema string

// progress is the one row of the table of that name.
type progress struct {
	files   string
	summary traverse.Summary
	version int
}

// waitForOtherImporters takes a lock, which is held until db closes.
func waitForOtherImporters(ctx context.Context, db *pgx.Conn) error {
	_, err := db.Exec(ctx, "select pg_advisory_lock(hashtext('dbimport ' || current_schema()))")
	return err
}

// prepare returns how far the import of these files has come. On the first run it creates
// the tables and stores the runways, all or nothing.
func prepare(ctx context.Context, db *pgx.Conn, runways, frequencies *table) (traverse.Summary, error) {
	files := runways.checksum + " " + frequencies.checksum
	return result.Do(func(s *result.Scope) traverse.Summary {
		tx := s.Try(db.Begin(ctx))
		defer tx.Rollback(ctx)
		_, err := tx.Exec(ctx, schema)
		s.Check(err)

		var p progress
		err = tx.QueryRow(ctx, "select files, summary, version from progress").Scan(&p.files, &p.summary, &p.version)
		switch {
		case errors.Is(err, pgx.ErrNoRows):
			s.Check(begin(ctx, tx, runways, files))
		case err != nil:
			s.Check(err)
		case p.files != files:
			s.Check(errors.New("cannot resume, since a file has changed: " + howToStartAgain))
		case p.version == 1:
			s.Check(checkVersion1(runways))
			s.Check(checkVersion1(frequencies))
		}

		var hasRunways bool
		s.Check(tx.QueryRow(ctx, "select exists (select from runways)").Scan(&hasRunways))
		if !hasRunways {
			s.Check(errors.New("there are no runways, so every frequency would be rejected"))
		}
		s.Check(tx.Commit(ctx))
		return p.summary
	}).Get()
}

const howToStartAgain = "to start again, drop the tables or use another schema"

type runway struct {
	Airport string `csv:"airport_ref"`
}

// begin stores the runways, of which none may be bad, and the row of progress.
func begin(ctx context.Context, tx pgx.Tx, runways *table, files string) error {
	_, err := csvfile.From[runway](runways.reader()).
		FlatMap(func(r runway) result.Result[int] { return rule.Int(r.Airport) }).
		Map(func(airport int) []any { return []any{airport} }).
		RejectViolations(0, func(bad traverse.Rejected[csvfile.Row]) error {
			return fmt.Errorf("airport_ref of the runway on line %d: %w", bad.Input.Line, bad.Failures[0].Err)
		}).
		Batches(ctx, 5000, func(rows [][]any) error { return copyRows(ctx, tx, "runways", []string{"airport_ref"}, rows) })
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, "insert into progress (files, summary, version) values ($1, $2, 2)", files, traverse.Summary{})
	return err
}

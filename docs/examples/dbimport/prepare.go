package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"

	"github.com/jackc/pgx/v5"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

//go:embed schema.sql
var schema string

type runway struct {
	Airport string `csv:"airport_ref"`
}

// prepare waits for any other importer, and returns how far the import of these files has
// come. On the first run it creates the tables and stores the runways, all or nothing.
func prepare(ctx context.Context, db *pgx.Conn, runways io.Reader, files string) result.Result[traverse.Summary] {
	return result.Do(func(s *result.Scope) (stored traverse.Summary) {
		s.Try(db.Exec(ctx, "select pg_advisory_lock(hashtext('dbimport ' || current_schema()))")) // held until db closes
		tx := s.Try(db.Begin(ctx))
		defer tx.Rollback(ctx)
		s.Try(tx.Exec(ctx, schema))

		var same bool
		if err := tx.QueryRow(ctx, "select files = $1, summary from progress", files).Scan(&same, &stored); !errors.Is(err, pgx.ErrNoRows) {
			if s.Check(err); !same {
				s.Check(errors.New("cannot resume, since a file has changed: to start again, drop the tables or use another schema"))
			}
			return stored
		}
		s.Try(traverse.From(lines[runway](runways)).
			FlatMap(func(l line[runway]) result.Result[[]any] {
				return l.cells.FlatMap(func(r runway) result.Result[int] { return rule.Int(r.Airport) }).
					MapErr(func(err error) error { return fmt.Errorf("airport_ref of the runway on line %d: %w", l.number, err) }).
					Map(func(airport int) []any { return []any{airport} })
			}).
			Batches(ctx, 5000, func(rows [][]any) error { return copyRows(ctx, tx, "runways", rows, "airport_ref") }))
		s.Try(tx.Exec(ctx, "insert into progress values ($1, $2)", files, stored))
		s.Check(tx.Commit(ctx))
		return stored
	})
}

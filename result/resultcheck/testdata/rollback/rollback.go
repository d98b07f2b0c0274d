package rollback

import (
	"context"
	"database/sql"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/otherwise/otherwise/result"
)

type wrapped struct{ *sql.Tx }

func mistakes(ctx context.Context, s *result.Scope, tx *sql.Tx, w wrapped, native pgx.Tx, pooled *pgxpool.Tx) {
	s.Defer(tx.Rollback)                                              // want `write a plain defer tx.Rollback\(\)`
	s.Defer(w.Rollback)                                               // want `Rollback fails once`
	s.Undo(ctx, func(context.Context) error { return tx.Rollback() }) // want `Rollback fails once`
	s.Undo(ctx, native.Rollback)                                      // want `Rollback fails once`
	s.Defer(func() error { return pooled.Rollback(ctx) })             // want `Rollback fails once`
	undo := native.Rollback
	s.Undo(ctx, undo) // want `Rollback fails once`
}

type deployment struct{}

func (deployment) Rollback() error { return nil }

func sound(s *result.Scope, tx *sql.Tx, rows *sql.Rows, cleanUp func() error) {
	defer tx.Rollback()
	s.Defer(rows.Close)
	s.Defer(cleanUp)
	s.Defer(deployment{}.Rollback)
	s.Defer(func() error {
		_ = tx.Rollback()
		return nil
	})
	s.Defer(func() error {
		if err := tx.Rollback(); !errors.Is(err, sql.ErrTxDone) {
			return err
		}
		return nil
	})
}

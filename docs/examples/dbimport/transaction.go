package main

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
)

const maxAttempts = 5

// inTransaction runs f, and again after a rollback if the server asks for a retry.
func inTransaction(ctx context.Context, db *pgx.Conn, f func(pgx.Tx) error) error {
	for attempt := 1; ; attempt++ {
		err := pgx.BeginFunc(ctx, db, f)
		if !isConflict(err) || attempt == maxAttempts {
			return err
		}
	}
}

// inSavepoint keeps all that f stores, or none of it.
//
// It checks deferred constraints at its end, since at the commit it is too late to find the row
// that broke one. It is plain SQL because pgx never releases a savepoint that it has rolled back,
// and the server then runs out of locks.
func inSavepoint(ctx context.Context, tx pgx.Tx, f func() error) error {
	if _, err := tx.Exec(ctx, "savepoint part; set constraints all deferred"); err != nil {
		return err
	}
	err := f()
	if err == nil {
		_, err = tx.Exec(ctx, "set constraints all immediate; release savepoint part")
		err = deferredRefusal(err)
	}
	if err != nil {
		_, rollbackErr := tx.Exec(ctx, "rollback to savepoint part; release savepoint part")
		return errors.Join(err, rollbackErr)
	}
	return nil
}

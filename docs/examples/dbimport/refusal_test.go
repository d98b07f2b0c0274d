package main_test

import (
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	dbimport "github.com/otherwise/otherwise/docs/examples/dbimport"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestRefusal(t *testing.T) {
	db := newDatabase(t)
	db.exec(`create table parents (id integer primary key); insert into parents values (1);
		create table frequencies (n smallint not null unique check (n <> 13), name varchar(3), parent integer references parents initially deferred);
		insert into frequencies values (7, '', 1)`)
	ways := map[string]func(pgx.Tx, string, []any) error{
		"copy": func(tx pgx.Tx, table string, row []any) error {
			_, err := tx.CopyFrom(t.Context(), pgx.Identifier{table}, []string{"n", "name", "parent"}, pgx.CopyFromRows([][]any{row}))
			return err
		},
		"insert": func(tx pgx.Tx, table string, row []any) error {
			_, err := tx.Exec(t.Context(), "insert into "+table+" values ($1, $2, $3)", row...)
			return err
		},
	}
	for way, write := range ways {
		refused := func(table string, row ...any) error {
			return dbimport.InTransaction(t.Context(), db.Conn, func(tx pgx.Tx) error {
				return dbimport.InSavepoint(t.Context(), tx, func() error { return dbimport.Refusal(write(tx, table, row), []string{"n", "name", "parent"}) })
			})
		}
		for _, c := range []struct {
			code string
			err  error
		}{
			{"22001", refused("frequencies", 1, "long", 1)},
			{"22021", refused("frequencies", 1, "\xff", 1)},
			{"22021", refused("frequencies", 1, "\x00", 1)},
			{"22003", refused("frequencies", 1<<15, "", 1)},
			{"22003", refused("frequencies", 1, "", int64(-1<<40))},
			{"23502", refused("frequencies", nil, "", 1)},
			{"23503", refused("frequencies", 1, "", 2)}, // deferred
			{"23505", refused("frequencies", 7, "", 1)},
			{"23514", refused("frequencies", 13, "", 1)},
		} {
			var violation *rule.Violation
			require.ErrorAs(t, c.err, &violation, "%s %s", way, c.code)
			assert.Equal(t, c.code, violation.Code, way)
		}

		// These are the program's faults.
		for _, err := range []error{refused("absent", 1, "", 1), refused("frequencies", struct{}{}, "", 1)} {
			require.Error(t, err)
			require.NotErrorAs(t, err, new(*rule.Violation), way)
		}
	}
}

func TestCancelledStatementIsNoRefusal(t *testing.T) {
	db := newDatabase(t)
	_, err := db.Exec(t.Context(), "select pg_cancel_backend(pg_backend_pid()), pg_sleep(60)")
	require.ErrorContains(t, err, "57014")
	assert.Same(t, err, dbimport.Refusal(err, nil))
}

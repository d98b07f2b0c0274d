package main_test

import (
	"crypto/rand"
	"database/sql"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/docs/examples/hotel/store"
	"github.com/otherwise/otherwise/internal/tests/testkit"
)

func openSQLite(t *testing.T) *sql.DB {
	db := lo.Must(store.OpenSQLite(filepath.Join(t.TempDir(), "hotel.db")))
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	exec(t, db, "pragma synchronous = off;"+store.Schema)
	return db
}

// openPostgres puts the tables in a schema that only this test uses.
func openPostgres(t *testing.T) *sql.DB {
	config, schema := lo.Must(pgx.ParseConfig(testkit.PostgresURL(t))), "test_"+strings.ToLower(rand.Text())
	config.RuntimeParams["search_path"] = schema
	db := lo.Must(store.OpenPostgres(stdlib.RegisterConnConfig(config)))
	exec(t, db, "create schema "+schema+";"+store.Schema)
	t.Cleanup(func() {
		exec(t, db, "drop schema "+schema+" cascade")
		assert.NoError(t, db.Close())
	})
	return db
}

func onEachDatabase(t *testing.T, test func(*testing.T, *sql.DB)) {
	t.Run("SQLite", func(t *testing.T) { test(t, openSQLite(t)) })
	t.Run("PostgreSQL", func(t *testing.T) { test(t, openPostgres(t)) })
}

func exec(t *testing.T, db *sql.DB, statements string) {
	t.Helper()
	_, err := db.Exec(statements)
	require.NoError(t, err)
}

// fill leaves the free rooms a and b, and a room that another guest has booked.
func fill(t *testing.T, db *sql.DB) {
	exec(t, db, `delete from rooms; delete from bookings; delete from claims;
		insert into rooms values ('a', 100, null), ('b', 200, null), ('taken', 400, 'other');
		insert into bookings values ('other', 'taken', 'bob')`)
}

// otherGuest is what fill leaves in the tables.
var otherGuest = []string{"other holds taken", "other books taken for bob"}

// inTables returns a line for each hold and each booking.
func inTables(t *testing.T, db *sql.DB) (lines []string) {
	rows, err := db.Query(`select held_by || ' holds ' || name from rooms where held_by is not null
		union all select id || ' books ' || room || ' for ' || guest from bookings`)
	require.NoError(t, err)
	defer func() { require.NoError(t, rows.Close()) }()
	for rows.Next() {
		var line string
		require.NoError(t, rows.Scan(&line))
		lines = append(lines, line)
	}
	require.NoError(t, rows.Err())
	return lines
}

package interop_test

import (
	"crypto/rand"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	_ "modernc.org/sqlite"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

type (
	level int
	label string

	// words has a Scanner and a Valuer of its own.
	words []string
)

func (w words) Value() (driver.Value, error) { return strings.Join(w, " "), nil }

func (w *words) Scan(src any) error {
	text, ok := src.(string)
	if !ok {
		return fmt.Errorf("words: cannot scan %T", src)
	}
	*w = strings.Fields(text)
	return nil
}

// row has a column of each kind.
type row struct {
	ID     int `gorm:"primaryKey;autoIncrement:false"`
	Amount option.Option[int64]
	Ratio  option.Option[float64]
	Active option.Option[bool]
	Name   option.Option[string]
	Seen   option.Option[time.Time]
	Data   option.Option[[]byte]
	Level  option.Option[level]
	Label  option.Option[label]
	Words  option.Option[words] `gorm:"type:text"`
}

const (
	createTable = `create table rows (id integer, amount bigint, ratio double precision, active boolean,
		name text, seen timestamp, data bytea, level integer, label text, words text)`
	insertRow  = `insert into rows values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`
	selectRows = `select * from rows order by id`

	// Of the sample rows, only the first may have any NULL, and it has nothing else.
	countNulls = `select count(*), count(amount) + count(ratio) + count(active) + count(name) + count(seen) +
		count(data) + count(level) + count(label) + count(words) from rows`
)

var columns = []string{"id", "amount", "ratio", "active", "name", "seen", "data", "level", "label", "words"}

func (r row) values() []any {
	return []any{r.ID, r.Amount, r.Ratio, r.Active, r.Name, r.Seen, r.Data, r.Level, r.Label, r.Words}
}

func (r *row) targets() []any {
	return []any{&r.ID, &r.Amount, &r.Ratio, &r.Active, &r.Name, &r.Seen, &r.Data, &r.Level, &r.Label, &r.Words}
}

// sampleRows are all None, all zero values, and all something.
func sampleRows() []row {
	return []row{
		{ID: 1},
		{
			2, option.Some[int64](0), option.Some(0.0), option.Some(false), option.Some(""), option.Some(time.Time{}),
			option.Some([]byte{}), option.Some[level](0), option.Some[label](""), option.Some(words{}),
		},
		{
			3, option.Some[int64](1 << 62), option.Some(0.1), option.Some(true), option.Some("null"),
			option.Some(time.Date(2024, 2, 29, 1, 2, 3, 4000, time.UTC)), option.Some([]byte{0, 255}),
			option.Some[level](7), option.Some[label]("é"), option.Some(words{"a", "b"}),
		},
	}
}

func openSQLite(t *testing.T) *sql.DB {
	db, err := sql.Open("sqlite", filepath.Join(t.TempDir(), "test.db"))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	return db
}

// postgresConfig returns the settings for a schema that only this test uses.
func postgresConfig(t *testing.T) *pgx.ConnConfig {
	config, err := pgx.ParseConfig(testkit.PostgresURL(t))
	require.NoError(t, err)

	schema := "test_" + strings.ToLower(rand.Text())
	admin := stdlib.OpenDB(*config.Copy())
	exec(t, admin, "create schema "+schema)
	t.Cleanup(func() {
		exec(t, admin, "drop schema "+schema+" cascade")
		assert.NoError(t, admin.Close())
	})
	config.RuntimeParams["search_path"] = schema
	return config
}

func openPostgres(t *testing.T) *sql.DB {
	db := stdlib.OpenDB(*postgresConfig(t))
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	return db
}

func onEachDatabase(t *testing.T, test func(*testing.T, *sql.DB)) {
	t.Run("SQLite", func(t *testing.T) { test(t, openSQLite(t)) })
	t.Run("PostgreSQL", func(t *testing.T) { test(t, openPostgres(t)) })
}

func exec(t *testing.T, db *sql.DB, query string, args ...any) {
	t.Helper()
	_, err := db.Exec(query, args...)
	require.NoError(t, err)
}

// requireNullOnlyForNone asks the database itself what the sample rows hold.
func requireNullOnlyForNone(t *testing.T, counts interface{ Scan(...any) error }) {
	t.Helper()
	var rows, filled int
	require.NoError(t, counts.Scan(&rows, &filled))
	require.Equal(t, []int{3, 2 * 9}, []int{rows, filled})
}

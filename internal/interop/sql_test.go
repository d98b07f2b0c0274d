package interop_test

import (
	"database/sql"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/option"
)

func writeSampleRows(t *testing.T, db *sql.DB) {
	exec(t, db, createTable)
	for _, r := range sampleRows() {
		exec(t, db, insertRow, r.values()...)
	}
}

func readRows(t *testing.T, db *sql.DB) (all []row) {
	rows, err := db.Query(selectRows)
	require.NoError(t, err)
	defer func() { assert.NoError(t, rows.Close()) }()

	r := sampleRows()[2] // reused, so a NULL must clear what is there
	for rows.Next() {
		require.NoError(t, rows.Scan(r.targets()...))
		all = append(all, r)
	}
	require.NoError(t, rows.Err())
	return all
}

func TestSQLRoundTrip(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		writeSampleRows(t, db)
		requireNullOnlyForNone(t, db.QueryRow(countNulls))
		assert.Empty(t, cmp.Diff(sampleRows(), readRows(t, db)))
	})
}

func TestSQLFailedScanChangesNothing(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, db *sql.DB) {
		for _, query := range []string{"select 'x'", "select 300"} {
			o := option.Some[int8](7)
			require.Error(t, db.QueryRow(query).Scan(&o))
			assert.Equal(t, option.Some[int8](7), o)
		}
	})
}

func TestSQLArrays(t *testing.T) {
	db := openPostgres(t)
	ids := option.Some([]int64{1, 2})
	require.ErrorContains(t, db.QueryRow("select array[3]").Scan(&ids), "use a pointer")

	var size int
	require.ErrorContains(t, db.QueryRow("select cardinality($1::bigint[])", ids).Scan(&size), "use a pointer")
	require.NoError(t, db.QueryRow("select cardinality($1::bigint[])", ids.Ptr()).Scan(&size))
	assert.Equal(t, 2, size)
}

func TestSQLUintBeyondInt64(t *testing.T) {
	n := option.Some[uint](math.MaxUint)
	for want, db := range map[string]*sql.DB{"-1": openSQLite(t), "18446744073709551615": openMySQL(t)} {
		var got string
		require.ErrorContains(t, db.QueryRow("select $1", n).Scan(&got), "high bit")
		require.NoError(t, db.QueryRow("select $1", n.Ptr()).Scan(&got))
		assert.Equal(t, want, got)
	}
}

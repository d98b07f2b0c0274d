package interop_test

import (
	"context"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/option"
)

func connect(t *testing.T, mode pgx.QueryExecMode) *pgx.Conn {
	config := postgresConfig(t)
	config.DefaultQueryExecMode = mode
	conn, err := pgx.ConnectConfig(t.Context(), config)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, conn.Close(context.Background())) })
	return conn
}

func requireSampleRows(t *testing.T, conn *pgx.Conn) {
	requireNullOnlyForNone(t, conn.QueryRow(t.Context(), countNulls))
	got, err := pgx.CollectRows(lo.Must(conn.Query(t.Context(), selectRows)), pgx.RowToStructByName[row])
	require.NoError(t, err)
	require.Empty(t, cmp.Diff(sampleRows(), got))
}

func TestPgxRoundTrip(t *testing.T) {
	for _, mode := range []pgx.QueryExecMode{pgx.QueryExecModeCacheStatement, pgx.QueryExecModeExec, pgx.QueryExecModeSimpleProtocol} {
		t.Run(mode.String(), func(t *testing.T) {
			conn := connect(t, mode)
			lo.Must(conn.Exec(t.Context(), createTable))
			for _, r := range sampleRows() {
				_, err := conn.Exec(t.Context(), insertRow, r.values()...)
				require.NoError(t, err)
			}
			requireSampleRows(t, conn)
		})
	}
}

func TestPgxCopyFrom(t *testing.T) {
	conn := connect(t, pgx.QueryExecModeCacheStatement)
	lo.Must(conn.Exec(t.Context(), createTable))
	values := lo.Map(sampleRows(), func(r row, _ int) []any { return r.values() })
	_, err := conn.CopyFrom(t.Context(), pgx.Identifier{"rows"}, columns, pgx.CopyFromRows(values))
	require.NoError(t, err)
	requireSampleRows(t, conn)
}

// echo sends in to the server as the given type, and scans it back into out.
func echo[In, Out any](t *testing.T, conn *pgx.Conn, sqlType string, in In, out *Out) error {
	return conn.QueryRow(t.Context(), "select $1::"+sqlType, in).Scan(out)
}

func TestPgxOwnTypes(t *testing.T) {
	conn := connect(t, pgx.QueryExecModeCacheStatement)
	want := option.Some(pgtype.UUID{Bytes: [16]byte{1, 2, 3}, Valid: true})
	var got option.Option[pgtype.UUID]
	require.NoError(t, echo(t, conn, "uuid", want, &got))
	assert.Equal(t, want, got)
}

func TestPgxArrayOfOptions(t *testing.T) {
	conn := connect(t, pgx.QueryExecModeCacheStatement)
	want := []option.Option[int64]{option.Some[int64](0), {}, option.Some[int64](2)}
	var got []option.Option[int64]
	require.NoError(t, echo(t, conn, "bigint[]", want, &got))
	assert.Equal(t, want, got)
}

// pgx hands a Scanner an array as text, which only pgx can parse.
func TestPgxOptionOfAnArrayNeedsAPointer(t *testing.T) {
	conn := connect(t, pgx.QueryExecModeCacheStatement)
	var direct option.Option[[]string]
	require.ErrorContains(t, echo(t, conn, "text[]", []string{"a"}, &direct), "use a pointer, with Ptr and FromPtr")
	assert.True(t, direct.IsNone())

	conn = connect(t, pgx.QueryExecModeCacheStatement)
	for _, want := range []option.Option[[]string]{{}, option.Some([]string{}), option.Some([]string{"a,b", `"`})} {
		var p *[]string
		require.NoError(t, echo(t, conn, "text[]", want.Ptr(), &p))
		assert.Equal(t, want, option.FromPtr(p))
	}
	require.ErrorContains(t, echo(t, conn, "text[]", option.Some([]string{"a"}), new([]string)), "use a pointer")
}

func TestPgxJSONColumn(t *testing.T) {
	type size struct{ W, H int }
	conn := connect(t, pgx.QueryExecModeCacheStatement)
	for _, want := range []option.Option[size]{{}, option.Some(size{1, 2})} {
		var p *size
		require.NoError(t, echo(t, conn, "jsonb", want.Ptr(), &p))
		assert.Equal(t, want, option.FromPtr(p))
	}
	require.ErrorContains(t, echo(t, conn, "jsonb", size{1, 2}, new(option.Option[size])), "use a pointer")
}

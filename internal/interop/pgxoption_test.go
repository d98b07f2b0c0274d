package interop_test

import (
	"net/netip"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/pgxoption"
)

func inEveryMode(t *testing.T, test func(*testing.T, *pgx.Conn)) {
	for _, mode := range []pgx.QueryExecMode{
		pgx.QueryExecModeCacheStatement, pgx.QueryExecModeCacheDescribe, pgx.QueryExecModeDescribeExec,
		pgx.QueryExecModeExec, pgx.QueryExecModeSimpleProtocol,
	} {
		t.Run(mode.String(), func(t *testing.T) {
			conn := connect(t, mode)
			require.NoError(t, afterConnect(t.Context(), conn))
			test(t, conn)
		})
	}
}

// requireSQLLikeAPointer checks that the server gets the same, and that the same
// comes back from its literal. In some modes pgx cannot send some pointers either.
func requireSQLLikeAPointer[T any](t *testing.T, conn *pgx.Conn, sqlType string, v T, literal string) {
	t.Helper()
	for _, p := range []*T{&v, nil} {
		var want, got *string
		wantErr := echo(t, conn, sqlType+"::text", p, &want)
		for _, arg := range []any{option.FromPtr(p), new(option.FromPtr(p))} {
			err := echo(t, conn, sqlType+"::text", arg, &got)
			require.Equal(t, wantErr == nil, err == nil, "%s: pointer: %v, Option: %v", sqlType, wantErr, err)
			require.Equal(t, want, got, sqlType)
		}
		if conn.Config().DefaultQueryExecMode == pgx.QueryExecModeCacheStatement {
			require.NoError(t, wantErr, sqlType)
		}

		var pointer *T
		o, text := option.Some(v), lo.Ternary(p == nil, nil, &literal)
		require.NoError(t, echo(t, conn, "text::"+sqlType, text, &pointer))
		require.NoError(t, echo(t, conn, "text::"+sqlType, text, &o))
		require.Equal(t, pointer, o.Ptr(), sqlType)
		require.Equal(t, p, pointer, sqlType)
	}
}

func TestPgxoptionIsLikeAPointer(t *testing.T) {
	const id = "01020300-0000-0000-0000-000000000000"
	type size struct{ W, H int }
	inEveryMode(t, func(t *testing.T, conn *pgx.Conn) {
		requireSQLLikeAPointer(t, conn, "bigint", 0, "0")
		requireSQLLikeAPointer(t, conn, "text", "", "")
		requireSQLLikeAPointer(t, conn, "bytea", []byte{0, 255}, `\x00ff`)
		requireSQLLikeAPointer(t, conn, "text", words{"a", "b"}, "a b")
		requireSQLLikeAPointer(t, conn, "text[]", []string{"a,b", `"`}, `{"a,b","\""}`)
		requireSQLLikeAPointer(t, conn, "text[]", []string{}, "{}")
		requireSQLLikeAPointer(t, conn, "bytea[]", [][]byte{{1}, {2}}, `{"\\x01","\\x02"}`)
		requireSQLLikeAPointer(t, conn, "int[]", []option.Option[int32]{{}, option.Some[int32](1)}, "{NULL,1}")
		for _, json := range []string{"json", "jsonb"} {
			requireSQLLikeAPointer(t, conn, json, size{1, 2}, `{"W":1,"H":2}`)
			requireSQLLikeAPointer(t, conn, json, map[string]any{"a": true}, `{"a":true}`)
			requireSQLLikeAPointer(t, conn, json, `"x"`, `"x"`)
		}
		requireSQLLikeAPointer(t, conn, "interval", 90*time.Second, "90 seconds")
		requireSQLLikeAPointer(t, conn, "inet", netip.MustParseAddr("192.0.2.1"), "192.0.2.1")
		requireSQLLikeAPointer(t, conn, "uuid", uuid.MustParse(id), id)
		requireSQLLikeAPointer(t, conn, "uuid", [16]byte{1, 2, 3}, id)
		requireSQLLikeAPointer(t, conn, "uuid", id, id)
		requireSQLLikeAPointer(t, conn, "int4range",
			pgtype.Range[int32]{Lower: 1, Upper: 5, LowerType: pgtype.Inclusive, UpperType: pgtype.Exclusive, Valid: true}, "[1,5)")

		var wait string
		require.NoError(t, echo(t, conn, "interval::text", option.Some(90*time.Second), &wait))
		assert.Equal(t, "00:01:30", wait)

		small := option.Some[int8](7)
		require.Error(t, echo(t, conn, "int", 300, &small))
		assert.Equal(t, option.Some[int8](7), small)
	})
}

func TestPgxoptionInsideJSONArraysAndPointers(t *testing.T) {
	type size struct{ W int }
	some := option.Some(size{1})
	inEveryMode(t, func(t *testing.T, conn *pgx.Conn) {
		for _, json := range []string{"json", "jsonb"} {
			var list []option.Option[size]
			require.NoError(t, echo(t, conn, "text::"+json+"[]", `{"{\"W\":1}",NULL}`, &list))
			assert.Equal(t, []option.Option[size]{some, {}}, list)

			var want, got *string
			wantErr := echo(t, conn, json+"[]::text", []*size{{1}, nil}, &want)
			err := echo(t, conn, json+"[]::text", list, &got)
			require.Equal(t, wantErr == nil, err == nil, "pointers: %v, Options: %v", wantErr, err)
			assert.Equal(t, want, got)

			var pointer *option.Option[size]
			require.NoError(t, echo(t, conn, "text::"+json, `{"W":1}`, &pointer))
			assert.Equal(t, &some, pointer)
			require.NoError(t, echo(t, conn, "text::"+json, (*string)(nil), &pointer))
			assert.Nil(t, pointer)
		}

		lo.Must(conn.Exec(t.Context(), "create type pair as (a jsonb, b jsonb)"))
		conn.TypeMap().RegisterType(lo.Must(conn.LoadType(t.Context(), "pair")))
		pgxoption.Register(conn.TypeMap())
		var box struct{ A, B option.Option[size] }
		require.NoError(t, conn.QueryRow(t.Context(), `select row('{"W":1}', null)::pair`).Scan(&box))
		assert.Equal(t, []option.Option[size]{some, {}}, []option.Option[size]{box.A, box.B})
	})
}

func TestPgxoptionAndTypesRegisteredLater(t *testing.T) {
	inEveryMode(t, func(t *testing.T, conn *pgx.Conn) {
		lo.Must(conn.Exec(t.Context(), "create type mood as enum ('sad', 'glad')"))
		requireSQLLikeAPointer(t, conn, "mood", label("glad"), "glad")
		for _, name := range []string{"mood", "_mood"} {
			conn.TypeMap().RegisterType(lo.Must(conn.LoadType(t.Context(), name)))
		}
		requireSQLLikeAPointer(t, conn, "mood", label("glad"), "glad")
		require.ErrorContains(t, echo(t, conn, "text::mood[]", "{sad}", new(option.Option[[]label])), "pgxoption.Register")

		wrappers := len(conn.TypeMap().TryWrapEncodePlanFuncs)
		pgxoption.Register(conn.TypeMap())
		requireSQLLikeAPointer(t, conn, "mood[]", []label{"sad"}, "{sad}")
		assert.Len(t, conn.TypeMap().TryWrapEncodePlanFuncs, wrappers)
	})
}

func TestPgxoptionCopyFromAndRowToStructByName(t *testing.T) {
	type job struct {
		Tags  option.Option[[]string]
		Where option.Option[server]
		Wait  option.Option[time.Duration]
	}
	want := []job{{option.Some([]string{"a"}), option.Some(server{Host: "h"}), option.Some(time.Minute)}, {}}
	inEveryMode(t, func(t *testing.T, conn *pgx.Conn) {
		lo.Must(conn.Exec(t.Context(), `create table jobs (tags text[], "where" jsonb, wait interval)`))
		lo.Must(conn.CopyFrom(t.Context(), pgx.Identifier{"jobs"}, []string{"tags", "where", "wait"},
			pgx.CopyFromSlice(2, func(i int) ([]any, error) { return []any{want[i].Tags, want[i].Where, want[i].Wait}, nil })))
		assert.Equal(t, want, lo.Must(pgx.CollectRows(lo.Must(conn.Query(t.Context(), "select * from jobs order by wait")), pgx.RowToStructByName[job])))

		lo.Must(conn.Exec(t.Context(), createTable))
		for _, r := range sampleRows() {
			lo.Must(conn.Exec(t.Context(), insertRow, r.values()...))
		}
		requireSampleRows(t, conn)
	})
}

func TestPgxoptionLeavesCopyFromOfOtherArraysAlone(t *testing.T) {
	copied := func(register bool) []string {
		conn := connect(t, pgx.QueryExecModeCacheStatement)
		if register {
			pgxoption.Register(conn.TypeMap())
		}
		lo.Must(conn.Exec(t.Context(), "create table grids (id serial, grid int[])"))
		rows := [][]any{
			{"{{1,2},{3,4}}"}, {"[0:1]={1,2}"}, {"{1}"}, {"{}"}, {[][]string{{"1"}, {"2"}}}, {[]string{"1"}}, {[][]int{{1}, {2}}},
			{&[][]string{{"1"}, {"2"}}}, {[][]int{}},
			{pgtype.Array[string]{Elements: []string{"1"}, Dims: []pgtype.ArrayDimension{{Length: 1, LowerBound: 5}}, Valid: true}},
		}
		lo.Must(conn.CopyFrom(t.Context(), pgx.Identifier{"grids"}, []string{"grid"}, pgx.CopyFromRows(rows)))
		return lo.Must(pgx.CollectRows(lo.Must(conn.Query(t.Context(), "select grid::text from grids order by id")), pgx.RowTo[string]))
	}
	assert.Equal(t, copied(false), copied(true))
}

func TestPgxoptionThroughDatabaseSQLOnlyWrites(t *testing.T) {
	db := stdlib.OpenDB(*postgresConfig(t), stdlib.OptionAfterConnect(afterConnect))
	defer func() { assert.NoError(t, db.Close()) }()

	ids := option.Some([]int64{1, 2})
	var back *[]int64
	require.NoError(t, db.QueryRow("select $1::bigint[]", ids).Scan(&back))
	assert.Equal(t, ids, option.FromPtr(back))
	require.ErrorContains(t, db.QueryRow("select array[3]").Scan(&ids), "use a pointer")
}

package interop_test

import (
	"context"
	"crypto/rand"
	"database/sql"
	"database/sql/driver"
	"regexp"
	"strings"
	"testing"

	"github.com/go-sql-driver/mysql"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

// The recipe for an import, on tables that their owner has changed.

func pgTrigger(statements string) string {
	return "create function f() returns trigger language plpgsql as $$ begin " + statements + "; return new; end $$;" +
		"create trigger t before insert on items for each row execute function f()"
}

// openVerbosePostgres adds the parameters of a statement to the context of each of its errors.
func openVerbosePostgres(t *testing.T) *sql.DB {
	db := openPostgres(t)
	db.SetMaxOpenConns(1) // so that the setting holds
	exec(t, db, "set log_parameter_max_length_on_error = -1")
	return db
}

func TestFaultOfTheTablesStopsTheImportAtItsLine(t *testing.T) {
	const audit = "create table audit (n integer primary key); insert into audit values (2);"
	for _, c := range []struct {
		open         func(*testing.T) *sql.DB
		change, want string
	}{
		{openPostgres, pgTrigger("if new.qty = 2 then return null; end if"), "line 3: the database has dropped this row"},
		{openPostgres, audit + pgTrigger("insert into audit values (new.qty)"), "line 3: .*audit_pkey"},
		{openPostgres, "create sequence s start 2147483647; alter table items add n integer default nextval('s')", "line 3: .*integer out of range"},
		{openVerbosePostgres, "create sequence s start 2147483647; alter table items add n integer default nextval('s')", "line 3: .*integer out of range"},
		{openVerbosePostgres, "create sequence s start 32767; alter table items add n smallint default nextval('s')", "line 3: .*smallint out of range"},
		{openVerbosePostgres, "alter table items add n integer generated always as identity (start 2147483647)", "line 3: .*reached maximum value"},
		{openPostgres, pgTrigger("if new.qty = 2 then perform (new.qty * 1000)::numeric(2); end if"), "line 3: .*numeric field overflow"},
		{openSQLite, "drop table items; create table items (sku text unique on conflict ignore, qty integer); insert into items values ('b', 9)", "line 3: the database has dropped"},
		{openSQLite, audit + "create trigger t after insert on items begin insert into audit values (new.qty); end", "line 3: .*audit.n"},
		{openSQLite, "drop table items; create table items (sku integer, qty integer) strict", "line 2: .*cannot store TEXT"},
	} {
		t.Run(c.want, func(t *testing.T) {
			db := createTables(t, c.open(t), c.change)
			done, err := importOnce(t.Context(), db, strings.NewReader(fourItems))
			require.Regexp(t, c.want, err)
			assert.Zero(t, done)
			assert.Empty(t, column(t, db, "select line from rejects"))
		})
	}
}

func TestValueThatDoesNotFitIsRejected(t *testing.T) {
	long := strings.Join(lo.Times(3000, func(int) string { return rand.Text() }), "")
	check := func(t *testing.T, db *sql.DB) {
		done, err := importOnce(t.Context(), db, strings.NewReader("sku,qty\na,3000000000\nb,2\n"+long+",3\n"+long[:5000]+",4"))
		require.NoError(t, err)
		assert.Equal(t, 1, done.Passed)
		assert.Equal(t, []int{2, 4, 5}, column(t, db, "select line from rejects order by line"))
	}
	t.Run("varchar", func(t *testing.T) { check(t, createTables(t, openPostgres(t))) })
	t.Run("index", func(t *testing.T) {
		check(t, createTables(t, openPostgres(t), "alter table items alter sku type text, add unique (sku)"))
	})
	t.Run("MySQL", func(t *testing.T) { check(t, createTables(t, openMySQL(t))) })
}

func TestValueThatBreaksItsTypeIsRejected(t *testing.T) {
	for _, change := range []string{
		"alter table items alter qty type numeric(5,2)",
		"create domain d integer check (value < 1000); alter table items alter qty type d",
		"create domain d numeric(5,2); alter table items alter qty type d",
	} {
		for _, db := range []*sql.DB{openPostgres(t), openVerbosePostgres(t)} {
			done, err := importOnce(t.Context(), createTables(t, db, change), strings.NewReader("sku,qty\na,999\nb,1000\nc,1"))
			require.NoError(t, err, change)
			assert.Equal(t, 2, done.Passed, change)
			assert.Equal(t, []int{3}, column(t, db, "select line from rejects"), change)
		}
	}
}

// The manual warns of these.
func TestTablesThatTheRecipeCannotServe(t *testing.T) {
	t.Run("deferred constraint", func(t *testing.T) {
		db := createTables(t, openPostgres(t), "alter table items add unique (qty) initially deferred")
		done, err := importOnce(t.Context(), db, strings.NewReader("sku,qty\na,1\nb,1"))
		require.ErrorContains(t, err, "23505")
		assert.Zero(t, done)
	})
	t.Run("sequence in a numeric column", func(t *testing.T) {
		db := createTables(t, openPostgres(t), "create sequence s start 100; alter table items add n numeric(2) default nextval('s')")
		assert.Equal(t, 1, lo.Must(importOnce(t.Context(), db, strings.NewReader("sku,qty\na,1"))).Rejected)
	})
	t.Run("MySQL without strict mode", func(t *testing.T) {
		db := openMySQL(t)
		db.SetMaxOpenConns(1) // so that the mode holds
		createTables(t, db, "set sql_mode = ''", "alter table items convert to character set latin1")
		lo.Must(importOnce(t.Context(), db, strings.NewReader("sku,qty\n茶,3000000000")))
		assert.Equal(t, []int{2147483647}, column(t, db, "select qty from items where sku = '?'"))
	})
	t.Run("MyISAM", func(t *testing.T) {
		db := createTables(t, openMySQL(t), "alter table items engine MyISAM")
		lo.Must(importOnce(t.Context(), db, strings.NewReader(fourItems)))
		assert.Greater(t, len(column(t, db, "select qty from items")), 3)
	})
	t.Run("on conflict replace", func(t *testing.T) {
		db := createTables(t, openSQLite(t), "drop table items", "create table items (sku text, qty integer unique on conflict replace)")
		assert.Equal(t, 2, lo.Must(importOnce(t.Context(), db, strings.NewReader("sku,qty\na,1\nb,1"))).Passed)
		assert.Len(t, column(t, db, "select qty from items"), 1)
	})
}

// openMySQL returns a database that only this test uses, and that takes $1 for ?.
func openMySQL(t *testing.T) *sql.DB {
	config := mysql.NewConfig()
	config.User, config.Net, config.Addr = "root", "unix", testkit.MySQLSocket(t)
	admin := sql.OpenDB(lo.Must(mysql.NewConnector(config)))
	config.DBName = "test_" + strings.ToLower(rand.Text())
	exec(t, admin, "create database "+config.DBName)
	db := sql.OpenDB(questionMarks{lo.Must(mysql.NewConnector(config))})
	t.Cleanup(func() {
		assert.NoError(t, db.Close())
		exec(t, admin, "drop database "+config.DBName)
		assert.NoError(t, admin.Close())
	})
	return db
}

type questionMarks struct{ driver.Connector }

func (q questionMarks) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := q.Connector.Connect(ctx)
	return questionMarkConn{conn}, err
}

type questionMarkConn struct{ driver.Conn }

func (c questionMarkConn) Prepare(query string) (driver.Stmt, error) {
	return c.Conn.Prepare(regexp.MustCompile(`\$\d`).ReplaceAllString(query, "?"))
}

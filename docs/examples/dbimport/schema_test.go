package main_test

import (
	"crypto/rand"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	dbimport "github.com/otherwise/otherwise/docs/examples/dbimport"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// These tests run the import on tables that their owner has changed.

const (
	threeRows = header + "1,10,TWR,a,1\n\n2,10,TWR,b,2\n3,20,TWR,\"two\nlines\",3\n"
	allLoaded = "3 rows: 3 loaded, 0 rejected, 0 warnings"
)

func changedSchema(t *testing.T, change string) database {
	db := newDatabase(t)
	db.exec(readFile("schema.sql") + change)
	return db
}

// trigger runs the statements before each frequency is stored.
func trigger(statements string) string {
	return "create function f() returns trigger language plpgsql as $$ begin " + statements + "; return new; end $$;" +
		"create trigger t before insert on frequencies for each row execute function f();"
}

func TestFaultOfTheSchemaBlamesNoRow(t *testing.T) {
	const dropColumn, dropTrigger = "alter table frequencies drop column n", "drop trigger t on frequencies"
	for want, c := range map[string]struct{ change, mend string }{
		"no partition": {`alter table frequencies rename to old;
			create table frequencies (like old) partition by list (airport_ref);
			create table ten partition of frequencies for values in (10)`, "create table rest partition of frequencies default"},
		"2200H":                    {"create sequence s maxvalue 2; alter table frequencies add n bigint default nextval('s')", "alter sequence s no maxvalue"},
		"integer out of range":     {"create sequence s start 2147483647; alter table frequencies add n integer default nextval('s')", dropColumn},
		`null value in column "n"`: {"alter table frequencies add n text not null", dropColumn},
		"domain d does not allow":  {"create domain d text not null; alter table frequencies add n d; alter table frequencies alter n set default null", dropColumn},
		`of relation "audit"`:      {"create table audit (id integer not null);" + trigger("insert into audit values (null)"), dropTrigger},
		"audit_pkey":               {"create table audit (n serial primary key); insert into audit values (2), (4), (6);" + trigger("insert into audit default values"), dropTrigger},
		"audit_n_key":              {"create table audit (n integer unique initially deferred); insert into audit values (2);" + trigger("insert into audit values (new.id)"), dropTrigger},
		"too long":                 {"create table audit (type varchar(2));" + trigger("insert into audit values (new.type)"), dropTrigger},
		"2201B":                    {"alter table frequencies add constraint c check (type ~ '(')", "alter table frequencies drop constraint c"},
		"unable to encode":         {"alter table frequencies alter description type point using null", "alter table frequencies alter description type text"},
		"42P01":                    {trigger("insert into absent values (1)"), dropTrigger},
		"54000":                    {trigger("raise program_limit_exceeded"), dropTrigger},
		"took only 2 of 3 rows":    {trigger("if new.id = 2 then return null; end if"), dropTrigger},
	} {
		t.Run(want, func(t *testing.T) {
			db, args := changedSchema(t, c.change), withRunways(file(t, threeRows))
			output, ok := db.run(args...)
			require.False(t, ok, output)
			assert.Contains(t, output, want)
			assert.Contains(t, output, "dbimport: lines 2 to 6: ")
			assert.Empty(t, db.texts("select id::text from frequencies union all select reason from rejects"))
			db.exec(c.mend)
			db.requireLast(allLoaded, args...)
		})
	}
}

func TestFaultOfAnAfterTriggerBlamesNoRow(t *testing.T) {
	for _, kind := range []string{"trigger t after insert on frequencies", "constraint trigger t after insert on frequencies initially deferred"} {
		db := changedSchema(t, `create function f() returns trigger language plpgsql as $$ declare code varchar(1); begin code := new.type; return new; end $$;
			create `+kind+" for each row execute function f()")
		db.requireFailure("22001", withRunways(file(t, header+"1,10,TWR,a,1"))...)
		assert.Empty(t, db.texts("select reason from rejects"))
	}
}

func TestErrorNamesTheLinesOfItsBatch(t *testing.T) {
	db := changedSchema(t, trigger("if new.id = 777 then raise disk_full; end if"))
	text := strings.NewReplacer("APPROACH CONTROL", "APP", "high,1000.", "high,100.").Replace(generated(2000)) // no refusal splits the batch
	db.requireFailure("dbimport: lines 503 to 1002: ", withRunways(file(t, strings.Replace(text, "\n", "\n,,\n", 1)))...)
}

func TestDatabaseInAnotherEncoding(t *testing.T) {
	for _, encoding := range []string{"LATIN1", "WIN1252"} {
		admin, name := newDatabase(t), "test_"+strings.ToLower(rand.Text())
		admin.exec("create database " + name + " template template0 encoding " + encoding)
		t.Cleanup(func() { admin.exec("drop database " + name + " with (force)") })

		address := *admin.url
		address.Path, address.RawQuery = name, "sslmode=disable"
		db := database{t, &address, lo.Must(pgx.Connect(t.Context(), address.String()+"&client_encoding=UTF8"))}
		db.requireLast("3 rows: 1 loaded, 2 rejected, 0 warnings", withRunways(file(t, header+"1,10,TWR,Zürich,1\n2,10,TWR,Łódź,2\n3,10,,Genève,3"))...)
		assert.Equal(t, []string{"Zürich"}, db.texts("select description from frequencies"))
		assert.Equal(t, []string{`"2,10,TWR,\u0141\u00f3d\u017a,2"`, "3,10,,Genève,3"}, db.texts("select text from rejects order by line"))
	}
}

func TestRowThatTheSchemaRefusesIsRejected(t *testing.T) {
	long := strings.Join(lo.Times(1000, func(int) string { return rand.Text() }), "")
	for want, c := range map[string]struct{ change, description string }{
		"not this one": {trigger("if new.id = 4 then raise exception 'not this one'; end if"), "d"},
		"checked":      {trigger("if new.id = 4 then raise check_violation using message = 'checked'; end if"), "d"},
		"at the end": {`create function f() returns trigger language plpgsql as $$ begin raise 'at the end'; end $$;
			create constraint trigger t after insert on frequencies initially deferred for each row when (new.id = 4) execute function f()`, "d"},
		"index row size":          {"create index on frequencies (description)", long[:5000]},
		"index row requires":      {"create index on frequencies (description)", long},
		"row is too big":          {"alter table frequencies alter description set storage plain", long},
		"null value in column":    {"alter table frequencies alter description set not null", ""},
		"domain d does not allow": {"create domain d text not null; alter table frequencies alter description type d", ""},
	} {
		t.Run(want, func(t *testing.T) {
			db := changedSchema(t, c.change)
			db.requireLast("4 rows: 3 loaded, 1 rejected, 0 warnings", withRunways(file(t, threeRows+"4,10,TWR,"+c.description+",4"))...)
			assert.Contains(t, db.texts("select reason from rejects where line = 7")[0], want)
		})
	}
}

func TestDeferredKeyMayNameALaterRow(t *testing.T) {
	db := changedSchema(t, "alter table frequencies add foreign key (id) references warnings initially deferred")
	db.requireLast("4 rows: 3 loaded, 1 rejected, 3 warnings", withRunways(file(t, header+"1,10,A,,1\n2,10,B,,1\n3,10,C,no warning,1\n4,10,D,,1"))...)
	assert.Equal(t, []string{"4"}, db.texts("select line::text from rejects"))
}

func TestRefusalsHoldNoLocks(t *testing.T) {
	locksAfter := func(rows int) (locks int) {
		db := newDatabase(t)
		db.exec("create table t (n integer check (n % 2 = 0))")
		summary, err := traverse.FromSeq(slices.Values(lo.Range(rows))).RejectViolations(0, nil).Commit(t.Context(), rows, func(b *traverse.Batch[int, int]) error {
			return dbimport.InTransaction(t.Context(), db.Conn, func(tx pgx.Tx) error {
				_, err := b.Write(func(ns []int) error {
					return dbimport.InSavepoint(t.Context(), tx, func() error {
						_, err := tx.Exec(t.Context(), "insert into t select unnest($1::integer[])", ns)
						return dbimport.Refusal(err, nil)
					})
				})
				require.NoError(t, err)
				return tx.QueryRow(t.Context(), "select count(*) from pg_locks where pid = pg_backend_pid()").Scan(&locks)
			})
		})
		require.NoError(t, err)
		require.Equal(t, rows/2, summary.Rejected)
		return locks
	}
	assert.Equal(t, locksAfter(10), locksAfter(10_000))
}

func TestLostConnectionAfterARefusalBlamesNoRow(t *testing.T) {
	db := newDatabase(t)
	other := lo.Must(pgx.Connect(t.Context(), db.url.String()))
	err := dbimport.InSavepoint(t.Context(), lo.Must(other.Begin(t.Context())), func() error {
		require.NoError(t, other.Close(t.Context()))
		return &rule.Violation{Message: "refused"}
	})
	require.Error(t, err)
	assert.False(t, lo.T2(traverse.Violations(err)).B)
}

// The query and the statement are those that schema.sql gives.
func TestRejectsCanBeLoadedAgain(t *testing.T) {
	db := changedSchema(t, trigger("if new.id > 1 then raise 'a bug'; end if"))
	db.requireLast("3 rows: 1 loaded, 2 rejected, 0 warnings", withRunways(file(t, strings.ReplaceAll(threeRows, ",", ";")))...)
	db.exec("drop trigger t on frequencies")

	steps := lo.FilterMap(strings.Split(readFile("schema.sql"), "\n"), func(line string, _ int) (string, bool) { return strings.CutPrefix(line, "--   ") })
	again := file(t, strings.Join(db.texts(steps[0]), "\n"))
	db.exec(steps[1])
	db.requireLast("2 rows: 2 loaded, 0 rejected, 0 warnings", withRunways(again)...)
	assert.Equal(t, []string{"a", "b", "two\nlines"}, db.texts("select description from frequencies order by id"))
}

package main_test

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	dbimport "github.com/otherwise/otherwise/docs/examples/dbimport"
	"github.com/otherwise/otherwise/traverse"
)

const generatedOutcome = "2000 rows: 1900 loaded, 100 rejected, 20 warnings"

// undisturbed returns the arguments of an import, and the tables that it should leave.
func undisturbed(t *testing.T) (args, tables []string) {
	db, args := newDatabase(t), withRunways(file(t, generated(2000)))
	db.requireLast(generatedOutcome, args...)
	return args, db.tables()
}

// fault happens when the importer sends a text for the nth time.
type fault struct {
	text      string
	nth       int
	delivered bool // the server gets the message and answers, and the answer is lost
	kill      bool // the importer is killed, and does not merely lose its connection
	stored    int  // how many rows are stored afterwards
}

// runInto runs the importer through a proxy, until the fault.
func (db database) runInto(f fault, args []string) {
	listener := lo.Must(net.Listen("tcp", "127.0.0.1:0"))
	proxied := *db.url
	proxied.Host = listener.Addr().String()
	cmd := db.command(append([]string{"-db", proxied.String()}, args...)...)
	require.NoError(db.tb, cmd.Start())

	client, server := lo.Must(listener.Accept()), lo.Must(net.Dial("tcp", db.url.Host))
	require.NoError(db.tb, listener.Close())
	var muted atomic.Bool
	var answers sync.WaitGroup
	answers.Go(func() {
		for chunk := make([]byte, 1<<16); ; {
			n, err := server.Read(chunk)
			if err != nil || muted.Load() {
				return
			}
			_, _ = client.Write(chunk[:n])
		}
	})
	for chunk, seen := make([]byte, 1<<20), 0; seen < f.nth; {
		n, err := client.Read(chunk)
		require.NoError(db.tb, err, "the importer ended before the fault")
		seen += bytes.Count(chunk[:n], []byte(f.text))
		if muted.Store(seen == f.nth); seen < f.nth || f.delivered {
			lo.Must(server.Write(chunk[:n]))
		}
	}
	if f.delivered {
		answers.Wait()
	}
	if f.kill {
		require.NoError(db.tb, cmd.Process.Kill())
	}
	require.NoError(db.tb, errors.Join(client.Close(), server.Close()))
	answers.Wait()
	require.Error(db.tb, cmd.Wait())
}

func TestTablesComeOutTheSame(t *testing.T) {
	args, want := undisturbed(t)
	const commit = "commit\x00" // the first is that of the runways
	for name, f := range map[string]fault{
		"killed inside a transaction":          {text: commit, nth: 3, kill: true, stored: 500},
		"killed just after a transaction":      {text: commit, nth: 3, kill: true, delivered: true, stored: 1000},
		"cut before COMMIT reaches the server": {text: commit, nth: 2, stored: 0},
		"cut before the answer to COMMIT":      {text: commit, nth: 4, delivered: true, stored: 1500},
		"down during a look-up":                {text: "array_agg", nth: 1, stored: 0},
		"down during the search for a bad row": {text: `copy "frequencies"`, nth: 9, stored: 0},
	} {
		t.Run(name, func(t *testing.T) {
			db := newDatabase(t)
			db.runInto(f, args)
			assert.Equal(t, []string{fmt.Sprint(f.stored*95/100, " ", f.stored*5/100)},
				db.texts("select (select count(*) from frequencies) || ' ' || count(*) from rejects"))
			db.requireLast(generatedOutcome, args...)
			assert.Equal(t, want, db.tables())
		})
	}
}

func TestServerThatIsDown(t *testing.T) {
	listener := lo.Must(net.Listen("tcp", "127.0.0.1:0"))
	require.NoError(t, listener.Close())
	newDatabase(t).requireFailure("connect", "-db", "postgres://test@"+listener.Addr().String())
}

func TestTwoImportersAtOnce(t *testing.T) {
	args, want := undisturbed(t)
	db := newDatabase(t)
	var both sync.WaitGroup
	for range 2 {
		both.Go(func() { assert.Equal(t, generatedOutcome, lo.T2(db.run(args...)).A) })
	}
	both.Wait()
	assert.Equal(t, want, db.tables())
}

// whileWaiting runs the importer, and calls change once that waits for the locks of a statement.
func (db database) whileWaiting(statement string, change func(), args ...string) (output string, ok bool) {
	holder := lo.Must(pgx.Connect(db.tb.Context(), db.url.String()))
	lo.Must(holder.Exec(db.tb.Context(), statement))
	var importer sync.WaitGroup
	importer.Go(func() { output, ok = db.run(args...) })
	waiting := fmt.Sprintf("select pid::text from pg_locks where not granted and %d = any(pg_blocking_pids(pid))", holder.PgConn().PID())
	for len(db.texts(waiting)) == 0 {
		runtime.Gosched()
	}
	change()
	require.NoError(db.tb, holder.Close(db.tb.Context()))
	importer.Wait()
	return output, ok
}

func TestFileThatChangesDuringTheRunIsRefused(t *testing.T) {
	for name, lock := range map[string]string{
		"while it waits for another importer": "select pg_advisory_lock(hashtext('dbimport ' || current_schema()))",
		"later":                               "begin; lock progress",
	} {
		t.Run(name, func(t *testing.T) {
			for _, changed := range []string{strings.Replace(sampleText, "118.5", "118.6", 1), sampleText + "10,10,XAAA,A,b,1", header} {
				db, input := changedSchema(t, ""), file(t, sampleText)
				output, ok := db.whileWaiting(lock, func() { require.NoError(t, os.WriteFile(input, []byte(changed), 0o600)) }, withRunways(input)...)
				assert.False(t, ok)
				assert.Contains(t, output, "a file has changed during this run")
				assert.Empty(t, db.texts("select id::text from frequencies union all select reason from rejects"))
			}
		})
	}
}

// The lock makes a second importer wait. This one has got past it, with a stale Summary.
func TestStaleImporterStoresNothing(t *testing.T) {
	args, want := undisturbed(t)
	db := newDatabase(t)
	db.requireLast(generatedOutcome, args...)
	_, err := dbimport.Load(t.Context(), db.Conn, strings.NewReader(generated(2000)), traverse.Summary{}, 1000)
	require.EqualError(t, err, "another importer has stored these rows")
	assert.Equal(t, want, db.tables())
}

func TestTransactionIsRetried(t *testing.T) {
	args, want := undisturbed(t)
	for name, trigger := range map[string]string{
		"inside Write": "create trigger conflict before insert on warnings for each row when (new.frequency_id = 760)",
		"after Write":  "create trigger conflict before update on progress for each row",
	} {
		t.Run(name, func(t *testing.T) {
			db := newDatabase(t)
			db.exec(string(lo.Must(os.ReadFile("schema.sql"))) + `
				create sequence attempts;
				create function conflict() returns trigger language plpgsql as $$ begin
					if nextval('attempts') <= 2 then raise serialization_failure; end if;
					return new;
				end $$;` + trigger + " execute function conflict()")
			db.requireLast(generatedOutcome, args...)
			assert.Equal(t, want, db.tables())
			assert.Equal(t, []string{"true"}, db.texts("select (last_value > 2)::text from attempts"))
		})
	}
}

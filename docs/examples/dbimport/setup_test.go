package main_test

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"log"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

// program is the built command, which the tests run and kill.
var program string

func TestMain(m *testing.M) {
	log.SetOutput(io.Discard)
	folder := lo.Must(os.MkdirTemp("", "dbimport"))
	defer os.RemoveAll(folder) //nolint:errcheck // it is temporary
	program = filepath.Join(folder, "dbimport.exe")
	m.Run()
}

var build = sync.OnceValues(func() ([]byte, error) { return exec.Command("go", "build", "-o", program, ".").CombinedOutput() })

// database is a schema that only one test uses.
type database struct {
	tb  testing.TB
	url *url.URL
	*pgx.Conn
}

func newDatabase(tb testing.TB) database {
	schema, address := "test_"+strings.ToLower(rand.Text()), lo.Must(url.Parse(testkit.PostgresURL(tb)))
	query := address.Query()
	query.Set("search_path", schema)
	address.RawQuery = query.Encode()
	db := database{tb, address, lo.Must(pgx.Connect(tb.Context(), address.String()))}
	db.exec("create schema " + schema)
	tb.Cleanup(func() {
		db.exec("drop schema " + schema + " cascade")
		require.NoError(tb, db.Close(context.Background()))
	})
	return db
}

func (db database) exec(query string) {
	_, err := db.Exec(context.Background(), query)
	require.NoError(db.tb, err)
}

// texts returns the one column of a query.
func (db database) texts(query string) []string {
	rows, _ := db.Query(db.tb.Context(), query) // CollectRows has their error
	texts, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(db.tb, err)
	return texts
}

// tables returns every row of every table.
func (db database) tables() []string {
	return lo.FlatMap([]string{"progress", "runways", "frequencies", "warnings", "rejects"}, func(table string, _ int) []string {
		return db.texts(fmt.Sprintf("select '%[1]s ' || t::text from %[1]s t order by 1", table))
	})
}

func (db database) command(args ...string) *exec.Cmd {
	out, err := build()
	require.NoError(db.tb, err, "%s", out)
	cmd := exec.CommandContext(db.tb.Context(), program, args...)
	cmd.Env = append(os.Environ(), "OTHERWISE_POSTGRES="+db.url.String())
	return cmd
}

// run returns the last line of a run that succeeds, and all that any other prints.
func (db database) run(args ...string) (output string, ok bool) {
	out, err := db.command(args...).CombinedOutput()
	if err != nil {
		return string(out), false
	}
	return lo.LastOrEmpty(strings.Split(strings.TrimSpace(string(out)), "\n")), true
}

func (db database) requireLast(want string, args ...string) {
	db.tb.Helper()
	last, ok := db.run(args...)
	require.True(db.tb, ok, last)
	require.Equal(db.tb, want, last)
}

func (db database) requireFailure(want string, args ...string) {
	db.tb.Helper()
	output, ok := db.run(args...)
	require.False(db.tb, ok, output)
	require.Contains(db.tb, output, want)
}

func file(tb testing.TB, text string) string {
	name := filepath.Join(tb.TempDir(), "file.csv")
	require.NoError(tb, os.WriteFile(name, []byte(text), 0o600))
	return name
}

const header = "id,airport_ref,type,description,frequency_mhz\n"

// generated returns a file of n rows. Each hundred has one bad row of each of five kinds,
// and one with no description. The repeat is of a row at the very start.
func generated(n int) string {
	return header + strings.Join(lo.Times(n, func(i int) string {
		format := lo.ValueOr(map[int]string{
			10: "%d,10, ,no type,1.%06d", 20: "%d,10,TWR,repeat %d,1", 30: "%d,99,TWR,no airport,1.%06d",
			40: "%d,10,APPROACH CONTROL,too long,1.%06d", 50: "%d,10,TWR,too high,1000.%06d", 60: "%d,10,TWR,,1.%06d",
		}, i%100, "%d,10,TWR,good,1.%06d")
		return fmt.Sprintf(format+"\n", i, i)
	}), "")
}

func withRunways(frequencies string) []string {
	return []string{"-runways", "sample/runways.csv", frequencies}
}

package main_test

import (
	"context"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	dbimport "github.com/otherwise/otherwise/docs/examples/dbimport"
	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type loader = func(context.Context, *pgx.Conn, io.Reader, traverse.Summary, int) (traverse.Summary, error)

var loaders = map[string]loader{"otherwise": dbimport.Load, "hand-written": loadByHand}

func readFile(name string) string { return string(lo.Must(os.ReadFile(name))) }

func prepared(tb testing.TB, runways string) database {
	db := newDatabase(tb)
	db.requireLast("0 rows: 0 loaded, 0 rejected, 0 warnings", "-runways", runways, file(tb, header))
	return db
}

func (db database) load(with loader, file io.Reader) traverse.Summary {
	done, err := with(db.tb.Context(), db.Conn, file, traverse.Summary{}, 1e6)
	require.NoError(db.tb, err)
	return done
}

func TestImportAgreesWithPlainGo(t *testing.T) {
	for _, text := range []string{sampleText, generated(2000)} {
		ours, theirs := prepared(t, "sample/runways.csv"), prepared(t, "sample/runways.csv")
		assert.Equal(t, theirs.load(loadByHand, strings.NewReader(text)), ours.load(dbimport.Load, strings.NewReader(text)))
		assert.Equal(t, theirs.tables(), ours.tables())
	}
}

// BenchmarkImport times the frequencies alone, with the runways already stored.
func BenchmarkImport(b *testing.B) {
	db, text := prepared(b, testkit.PublicData(b, "runways.csv")), readFile(testkit.PublicData(b, "airport-frequencies.csv"))
	empty := func() {
		db.exec(`truncate frequencies, warnings, rejects; update progress set summary = '{"Passed":0,"Filtered":0,"Rejected":0,"Next":0}'`)
	}
	for _, with := range loaders { // so that neither pays for a cold server
		empty()
		db.load(with, strings.NewReader(text))
	}
	for _, name := range lo.Samples(lo.Keys(loaders), len(loaders)) { // a small map's own order is far from even
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				empty()
				b.StartTimer()
				require.Equal(b, 29754, db.load(loaders[name], strings.NewReader(text)).Passed)
			}
		})
	}
}

// atEnd calls a function when it is read. Behind a file, that is while the import still runs.
type atEnd func()

func (f atEnd) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}

func TestMemoryIsThatOfTheKeys(t *testing.T) {
	for _, rows := range []int{30_000, 300_000} { // as in airport-frequencies.csv, and ten times that
		// No refusals, whose search would only take time.
		text := strings.NewReplacer("APPROACH CONTROL", "APP", "high,1000.", "high,100.").Replace(generated(rows))
		db := prepared(t, "sample/runways.csv")
		var held float64
		before := testkit.LiveHeap()
		done := db.load(dbimport.Load, io.MultiReader(strings.NewReader(text), atEnd(func() { held = testkit.LiveHeap() - before })))

		before = testkit.LiveHeap()
		unique := rule.Unique[frequency.Key]()
		for i := range done.Passed + rows/100 { // a row with no airport has been remembered too
			require.NoError(t, unique(frequency.Frequency{Airport: i, Type: "TWR"}.Key()))
		}
		keys := testkit.LiveHeap() - before
		runtime.KeepAlive([]any{unique, text})

		t.Logf("%d rows hold %.1f MB, and their keys alone %.1f MB", rows, held/1e6, keys/1e6)
		assert.InDelta(t, keys, held, 2e6)
	}
}

// Dbimport loads OurAirports' airport-frequencies.csv into PostgreSQL. Each row is stored
// exactly once, as a frequency or a reject, however the process dies. Run it again to go on.
//
//	dbimport [-db URL] [-max-rejects N] -runways FILE FREQUENCIES
//
// Without files it loads a small sample into temporary tables. Start reading in load.go.
// schema.sql tells how to load the rejected rows again.
package main

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"math"
	"os"

	"github.com/jackc/pgx/v5"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/result"
)

//go:embed sample
var sample embed.FS

// job is what the command line asks for.
type job struct {
	db          *pgx.ConnConfig
	open        func(name string) (fs.File, error)
	runways     string
	frequencies string
	maxRejects  int
}

func main() {
	log.SetFlags(0)
	lastLine, err := result.Of(parseFlags()).FlatMap(run).Get()
	if err != nil {
		log.Fatalln("dbimport:", err)
	}
	fmt.Println(lastLine)
}

func parseFlags() (job, error) {
	url := flag.String("db", "", "the server's `URL` (default $OTHERWISE_POSTGRES)")
	runways := flag.String("runways", "", "the `file` of runways, which tells what airports there are")
	maxRejects := flag.Uint("max-rejects", 1000, "stop at the next bad row after `N` of them, over all runs")
	flag.Parse()

	*url = cmp.Or(*url, os.Getenv("OTHERWISE_POSTGRES"))
	hasFiles := *runways != "" && flag.NArg() == 1
	wantsSample := *runways == "" && flag.NArg() == 0
	if *url == "" || !hasFiles && !wantsSample {
		return job{}, errors.New("usage: dbimport -db URL [-max-rejects N] [-runways FILE FREQUENCIES]")
	}
	config, err := pgx.ParseConfig(*url)
	if err != nil {
		return job{}, err
	}
	config.RuntimeParams["client_encoding"] = "UTF8" // or the server takes our text to be in the database's encoding
	j := job{
		db:          config,
		open:        func(name string) (fs.File, error) { return os.Open(name) },
		runways:     *runways,
		frequencies: flag.Arg(0),
		maxRejects:  int(min(*maxRejects, math.MaxInt)),
	}
	if wantsSample {
		j.db.RuntimeParams["search_path"] = "pg_temp"
		j.open = sample.Open
		j.runways = "sample/runways.csv"
		j.frequencies = "sample/frequencies.csv"
	}
	return j, nil
}

// run does the import, and returns the line to print.
func run(j job) result.Result[string] {
	ctx := context.Background()
	return result.Do(func(s *result.Scope) string {
		runways := openTable[runway](ctx, s, j.open, j.runways)
		frequencies := openTable[frequency.Row](ctx, s, j.open, j.frequencies)

		db := s.Try(pgx.ConnectConfig(ctx, j.db))
		s.Defer(func() error { return db.Close(ctx) })
		s.Check(waitForOtherImporters(ctx, db))
		s.Check(runways.verify())
		s.Check(frequencies.verify())

		stored := s.Try(prepare(ctx, db, runways, frequencies))
		done := s.Try(load(ctx, db, frequencies.reader(), stored, j.maxRejects))

		var warnings int
		s.Check(db.QueryRow(ctx, "select count(*) from warnings").Scan(&warnings))
		return fmt.Sprintf("%d rows: %d loaded, %d rejected, %d warnings", done.Passed+done.Rejected, done.Passed, done.Rejected, warnings)
	})
}

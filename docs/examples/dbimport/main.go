// Dbimport loads OurAirports' airport-frequencies.csv into PostgreSQL. Each row is stored
// exactly once, as a frequency or a reject, however the process dies. Run it again to go on.
//
//	dbimport [-db URL] [-max-rejects N] -runways FILE FREQUENCIES
//
// Without files it loads a small sample into temporary tables. Start reading in load.go.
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
	"os"

	"github.com/jackc/pgx/v5"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/result"
)

//go:embed sample
var sample embed.FS

func main() {
	url := flag.String("db", "", "the server's `URL` (default $OTHERWISE_POSTGRES)")
	runways := flag.String("runways", "", "the `file` of runways, which tells what airports there are")
	maxRejects := flag.Uint("max-rejects", 1000, "stop at the next bad row after `N` of them, over all runs")
	flag.Parse()
	log.SetFlags(0)

	last, err := result.Do(func(s *result.Scope) string {
		ctx, names, open := context.Background(), []string{*runways, flag.Arg(0)}, func(name string) (fs.File, error) { return os.Open(name) }
		*url = cmp.Or(*url, os.Getenv("OTHERWISE_POSTGRES"))
		if *url == "" || flag.NArg() > 1 || (*runways == "") != (flag.NArg() == 0) {
			s.Check(errors.New("usage: dbimport -db URL [-max-rejects N] [-runways FILE FREQUENCIES]"))
		}
		config := s.Try(pgx.ParseConfig(*url))
		if flag.NArg() == 0 {
			names, open, config.RuntimeParams["search_path"] = []string{"sample/runways.csv", "sample/frequencies.csv"}, sample.Open, "pg_temp"
		}
		runways, runwaysSum := openChecked[runway](s, open, names[0])
		frequencies, frequenciesSum := openChecked[frequency.Row](s, open, names[1])

		db := s.Try(pgx.ConnectConfig(ctx, config))
		s.Defer(func() error { return db.Close(ctx) })
		stored := s.Bind(prepare(ctx, db, runways, runwaysSum+" "+frequenciesSum))
		done := s.Try(load(ctx, db, frequencies, stored, int(*maxRejects)))

		var warnings int
		s.Check(db.QueryRow(ctx, "select count(*) from warnings").Scan(&warnings))
		return fmt.Sprintf("%d rows: %d loaded, %d rejected, %d warnings", done.Next, done.Passed, done.Rejected, warnings)
	}).Get()
	if err != nil {
		log.Fatalln("dbimport:", err)
	}
	fmt.Println(last)
}

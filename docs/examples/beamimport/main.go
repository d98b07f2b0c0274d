// Beamimport checks OurAirports' airport-frequencies.csv on Apache Beam, with the parse
// function of dbimport. Start reading in pipeline.go and coder.go.
//
//	beamimport [Beam's flags] [-out FILE] [FREQUENCIES]
//
// FREQUENCIES is a file, or a glob in quotes. One file is read by one worker, so split a very
// large one. Without a file it reads a small sample.
//
// It writes the rows that it keeps to FILE, and those that it rejects to FILE.rejects, both
// as JSON Lines in no order. Without -out it only counts them.
//
// The default runner, prism, runs in this process. While it does, it listens on a random
// port on every interface, and asks for no password. Run it behind a firewall, or in a
// network namespace of its own, as .ci/with-loopback does.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/textio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/otherwise/otherwise/result"
)

func main() {
	out := flag.String("out", "", "write the rows that are kept to this `file`, and the rest beside it")
	flag.Parse()
	beam.Init()

	last, err := run(context.Background(), *out, flag.Args()).Get()
	if err != nil {
		fmt.Fprintln(os.Stderr, "beamimport:", err)
		os.Exit(1)
	}
	fmt.Println(last)
}

func run(ctx context.Context, out string, args []string) result.Result[string] {
	return result.Do(func(do *result.Scope) string {
		names := []string{theSample}
		switch {
		case len(args) == 1:
			names = do.Try(match(ctx, args[0]))
		case len(args) > 1:
			do.Check(errors.New("usage: beamimport [-out FILE] [FREQUENCIES]"))
		}
		for _, name := range names { // so that a broken file is found before anything is written
			do.Check(readRows(ctx, name, func(row) {}, func(string, error) error { return nil }))
		}

		p, s := beam.NewPipelineWithRoot()
		kept, rejected := importFiles(s, names)
		if out != "" {
			for name, rows := range map[string]beam.PCollection{out: kept, out + ".rejects": rejected} {
				do.Check(createEmpty(ctx, name, names)) // textio writes no file for no rows, and would leave an old one
				textio.Write(s, name, rows)
			}
		}
		return counts(do.Try(beamx.RunWithMetrics(ctx, p)))
	})
}

// match returns the files that a glob names, of which there must be one.
func match(ctx context.Context, glob string) ([]string, error) {
	files, err := filesystem.New(ctx, glob)
	if err != nil {
		return nil, err
	}
	names, err := files.List(ctx, glob)
	if err == nil && len(names) == 0 {
		err = fmt.Errorf("%s: no such file", glob)
	}
	return names, errors.Join(err, files.Close())
}

func createEmpty(ctx context.Context, name string, inputs []string) error {
	for _, input := range inputs {
		a, _ := os.Stat(name) // nil for a file that is absent, or not on this machine
		b, _ := os.Stat(input)
		if name == input || os.SameFile(a, b) {
			return fmt.Errorf("%s is the input, and would be overwritten", name)
		}
	}
	files, err := filesystem.New(ctx, name)
	if err != nil {
		return err
	}
	return errors.Join(filesystem.Write(ctx, files, name, nil), files.Close())
}

func counts(job beam.PipelineResult) string {
	if job == nil {
		return "the runner gave no counts"
	}
	total := map[string]int64{}
	for _, counter := range job.Metrics().AllMetrics().Counters() {
		if counter.Namespace() == "beamimport" {
			total[counter.Name()] += counter.Result()
		}
	}
	return fmt.Sprintf("%d rows: %d kept, %d rejected", total["kept"]+total["rejected"], total["kept"], total["rejected"])
}

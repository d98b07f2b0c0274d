// Beamimport checks OurAirports' airport-frequencies.csv on Apache Beam, with the parse
// function of dbimport. Start reading in pipeline.go and coder.go.
//
//	beamimport [Beam's flags] [-out FILE] [FREQUENCIES]
//
// It writes the rows that it keeps to FILE, and those that it rejects to FILE.rejects, both
// as JSON Lines in no order. Without -out it only counts them. Without a file it reads a
// small sample. A row must be one line.
//
// The default runner, prism, runs in this process. While it does, it listens on a random
// port on every interface, and asks for no password. Run it behind a firewall, or in a
// network namespace of its own, as .ci/with-loopback does.
package main

import (
	"bufio"
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/textio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/otherwise/otherwise/result"
)

//go:embed sample.csv
var sample string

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

func run(ctx context.Context, out string, files []string) result.Result[string] {
	return result.Do(func(do *result.Scope) string {
		p, s := beam.NewPipelineWithRoot()
		first, _, _ := strings.Cut(sample, "\n")
		var lines beam.PCollection
		switch len(files) {
		case 0:
			lines = beam.CreateList(s, strings.Split(sample, "\n"))
		case 1:
			first, lines = do.Bind(firstLine(ctx, files[0])), textio.Read(s, files[0], textio.ReadUncompressed())
		default:
			do.Check(errors.New("usage: beamimport [-out FILE] [FREQUENCIES]"))
		}
		header := cellsOf(clean(first))
		do.Check(checkHeader(header))

		kept, rejected := importLines(s, header, lines)
		if out != "" {
			for name, rows := range map[string]beam.PCollection{out: kept, out + ".rejects": rejected} {
				do.Check(createEmpty(ctx, name, files)) // textio writes no file for no rows, and would leave an old one
				textio.Write(s, name, rows)
			}
		}
		return counts(do.Try(beamx.RunWithMetrics(ctx, p)))
	})
}

func firstLine(ctx context.Context, name string) result.Result[string] {
	return result.Do(func(do *result.Scope) string {
		files := do.Try(filesystem.New(ctx, name))
		do.Defer(files.Close)
		file := do.Try(files.OpenRead(ctx, name))
		do.Defer(file.Close)
		line, err := bufio.NewReader(file).ReadString('\n')
		if errors.Is(err, io.EOF) && line == "" {
			do.Check(fmt.Errorf("%s is empty", name))
		} else if !errors.Is(err, io.EOF) {
			do.Check(err)
		}
		return line
	})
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

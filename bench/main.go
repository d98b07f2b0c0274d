// Bench measures the library beside hand-written Go and its peers, and prints a
// table of median ratios, then what the containers add to a build's time, how long a
// service takes to rebuild, and what each package adds to a binary. Run it from this folder:
//
//	go run . [-rounds 21] [-time 100ms] [-only regexp]
//
// Each round runs every contender once, those of one piece of work in a row, so
// that a busy spell on the machine moves a few ratios and not their median.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/otherwise/otherwise/bench/internal/report"
	"github.com/otherwise/otherwise/result"
)

// suites are the packages that hold benchmarks. The examples are commands, which
// nothing can import, so they are measured where they stand. dbimport is measured
// only if OTHERWISE_POSTGRES names a server.
var suites = []string{".", "../docs/examples/csvimport", "../docs/examples/dbimport"}

func main() {
	rounds := flag.Int("rounds", 21, "how many times to run each contender")
	each := flag.Duration("time", 100*time.Millisecond, "how long to run it each time")
	only := flag.String("only", ".", "measure only the work that matches this regular expression")
	flag.Parse()
	log.SetFlags(0)

	err := result.Do(func(s *result.Scope) struct{} {
		scratch := s.Try(os.MkdirTemp("", "bench"))
		s.Defer(func() error { return os.RemoveAll(scratch) })

		output := measure(s, scratch, *rounds, "-test.run=^$", "-test.bench="+*only, "-test.benchtime="+each.String())
		fmt.Println(s.Try(report.Table(output)))
		fmt.Println(compileTimes(s, scratch, min(*rounds, 5)))
		fmt.Println(rebuildTimes(s, scratch, min(*rounds, 5)))
		fmt.Print(sizes(s, scratch))
		return struct{}{}
	}).Err()
	if err != nil {
		log.Fatal(err)
	}
}

// measure builds the suites, and returns what they print in all the rounds.
func measure(s *result.Scope, scratch string, rounds int, args ...string) (output string) {
	binary := func(i int) string { return filepath.Join(scratch, fmt.Sprint(i, ".exe")) }
	for i, suite := range suites {
		s.Try(run(suite, "go", "test", "-c", "-o", binary(i)))
	}
	for round := range rounds {
		log.Printf("round %d of %d", round+1, rounds)
		for i, suite := range suites {
			output += s.Try(run(suite, binary(i), args...))
		}
	}
	return output
}

func run(folder, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s in %s: %w\n%s", name, folder, err, out)
	}
	return string(out), nil
}

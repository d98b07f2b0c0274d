// Package report turns the output of several rounds of benchmarks into a table.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/samber/lo"
	"golang.org/x/tools/benchmark/parse"
)

const ours = "otherwise"

var (
	benchmarkName = regexp.MustCompile(`^Benchmark(.+)/(.+?)(-\d+)?$`)
	processor     = regexp.MustCompile(`cpu: (.*\S)`)
)

type entry struct{ work, contender string }

// Table returns Markdown with a row for each peer of each piece of work. A
// benchmark is named Work/contender, and ours is Work/otherwise.
func Table(output string) (string, error) {
	var order []entry
	runs := map[entry][]*parse.Benchmark{}
	for line := range strings.Lines(output) {
		run, err := parse.ParseLine(line)
		if err != nil {
			continue // not a measurement
		}
		if name := benchmarkName.FindStringSubmatch(run.Name); name != nil {
			e := entry{name[1], name[2]}
			order, runs[e] = append(order, e), append(runs[e], run)
		}
	}
	peers := lo.Filter(lo.Uniq(order), func(e entry, _ int) bool { return e.contender != ours })
	works := lo.Uniq(lo.Map(order, func(e entry, _ int) string { return e.work }))
	slices.SortFunc(peers, func(a, b entry) int { // contenders run in any order
		return cmp.Or(slices.Index(works, a.work)-slices.Index(works, b.work), cmp.Compare(a.contender, b.contender))
	})
	if len(peers) == 0 {
		return "", errors.New("no benchmark ran")
	}

	var table strings.Builder
	fmt.Fprintf(&table, "%s %s/%s, %s, %d cores; medians of %d rounds\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH,
		lo.LastOr(processor.FindStringSubmatch(output), "unknown processor"), runtime.GOMAXPROCS(0), len(runs[peers[0]]))
	table.WriteString("| Work | Against | Ours, ns | Theirs, ns | Ratio | Middle half | Allocations | Bytes |\n|---|---|--:|--:|--:|--:|--:|--:|\n")
	for _, peer := range peers {
		we, they := runs[entry{peer.work, ours}], runs[peer]
		if len(we) != len(they) {
			return "", fmt.Errorf("%s: %s ran %d times, and %s %d times", peer.work, ours, len(we), peer.contender, len(they))
		}
		ratios := lo.ZipBy2(we, they, func(a, b *parse.Benchmark) float64 { return a.NsPerOp / b.NsPerOp })
		slices.Sort(ratios)
		quarter := len(ratios) / 4
		a, b := typical(we), typical(they)
		fmt.Fprintf(&table, "| %s | %s | %s | %s | %.2f | %.2f to %.2f | %d / %d | %d / %d |\n", peer.work, peer.contender,
			nanoseconds(a.NsPerOp), nanoseconds(b.NsPerOp), median(ratios), ratios[quarter], ratios[len(ratios)-1-quarter],
			a.AllocsPerOp, b.AllocsPerOp, a.AllocedBytesPerOp, b.AllocedBytesPerOp)
	}
	return table.String(), nil
}

// typical returns the run whose time is the median.
func typical(runs []*parse.Benchmark) *parse.Benchmark {
	times := lo.Map(runs, func(run *parse.Benchmark, _ int) float64 { return run.NsPerOp })
	return runs[slices.Index(times, median(times))]
}

// median takes the upper of two middle values.
func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

func nanoseconds(ns float64) string {
	return fmt.Sprintf("%.*f", lo.Ternary(ns < 100, 1, 0), ns)
}

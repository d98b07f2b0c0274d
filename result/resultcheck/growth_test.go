package resultcheck_test

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/otherwise/otherwise/result/resultcheck"
)

// helpers has one function for each question that the analyzer asks. It takes their number, and those of the two that each calls.
const helpers = `
func Step%[1]d(s *result.Scope) { Step%[2]d(s); Step%[3]d(s) }
func Run%[1]d(body func(*result.Scope) int) result.Result[int] { return Run%[2]d(body).Or(Run%[3]d(body)) }
func Hide%[1]d(s *result.Scope) error { s.Check(hide%[1]d(true)); return nil }
func hide%[1]d(b bool) error { if b { return hide%[2]d(b) }; return hide%[3]d(b) }
`

func TestCostIsLinearInTheHelpers(t *testing.T) {
	const small, large = 40, 400
	shapes := map[string]func(i, n int) []any{
		"chain": func(i, n int) []any { return []any{i, min(i+1, n-1), min(i+2, n-1)} },
		"cycle": func(i, n int) []any { return []any{i, (i + 1) % n, (7*i + 3) % n} },
	}
	dir, err := filepath.Abs("testdata")
	require.NoError(t, err)
	overlay := map[string][]byte{}
	for shape, numbers := range shapes {
		for _, n := range []int{small, large} {
			name := fmt.Sprint(shape, n)
			source := fmt.Appendf(nil, "package %s\nimport \"github.com/otherwise/otherwise/result\"\n", name)
			for i := range n {
				source = fmt.Appendf(source, helpers, numbers(i, n)...)
			}
			overlay[filepath.Join(dir, "generated", name, "helpers.go")] = source
		}
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: dir, Overlay: overlay}, "./generated/...")
	require.NoError(t, err)
	require.Zero(t, packages.PrintErrors(loaded))

	allocations, counted := map[string]float64{}, *resultcheck.Analyzer
	counted.Run = func(pass *analysis.Pass) (any, error) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		silenced, err := resultcheck.Analyzer.Run(pass)
		runtime.ReadMemStats(&after)
		if strings.Contains(pass.Pkg.Path(), "/generated/") {
			allocations[pass.Pkg.Name()] = float64(after.Mallocs - before.Mallocs)
		}
		return silenced, err
	}
	_, err = checker.Analyze([]*analysis.Analyzer{&counted}, loaded, &checker.Options{Sequential: true})
	require.NoError(t, err)
	require.Len(t, allocations, 2*len(shapes))
	for shape := range shapes {
		assert.Less(t, allocations[fmt.Sprint(shape, large)]/allocations[fmt.Sprint(shape, small)], 15.0, shape)
	}
}

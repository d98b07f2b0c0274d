package resultcheck_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/otherwise/otherwise/result/resultcheck"
)

// An Analyzer can join others in a multichecker, or in a linter's plugin.
func ExampleAnalyzer() {
	suite := []*analysis.Analyzer{resultcheck.Analyzer}
	fmt.Println(suite[0].Name, analysis.Validate(suite))
	// Output: resultcheck <nil>
}

// inTestdata runs a command in testdata, a module that uses the real library.
func inTestdata(t *testing.T, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = "testdata"
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func TestRules(t *testing.T) {
	out, err := inTestdata(t, "go", "build", "./...") // analysistest downloads nothing
	require.NoError(t, err, out)
	analysistest.Run(t, analysistest.TestData(), resultcheck.Analyzer, "./...")
}

func TestCommand(t *testing.T) {
	tool := filepath.Join(t.TempDir(), "resultcheck.exe")
	built, err := exec.CommandContext(t.Context(), "go", "build", "-o", tool, "./cmd/resultcheck").CombinedOutput()
	require.NoError(t, err, "%s", built)

	for _, command := range [][]string{{tool}, {"go", "vet", "-vettool=" + tool}} {
		out, err := inTestdata(t, command[0], append(command[1:], "./dropped")...)
		require.ErrorAs(t, err, new(*exec.ExitError))
		assert.Regexp(t, `dropped\.go:\d+:\d+: the result.Result from this call is dropped`, out)

		out, err = inTestdata(t, command[0], append(command[1:], "./lookalike")...)
		require.NoError(t, err)
		assert.Empty(t, out)
	}
}

// With facts, the command would load the standard library from source, which fails
// where an older Go is first on the PATH.
func TestNeedsNoFacts(t *testing.T) {
	for all := []*analysis.Analyzer{resultcheck.Analyzer}; len(all) > 0; all = append(all[1:], all[0].Requires...) {
		assert.Empty(t, all[0].FactTypes, all[0].Name)
	}
}

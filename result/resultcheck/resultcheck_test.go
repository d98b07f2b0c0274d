package resultcheck_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/otherwise/otherwise/result/resultcheck"
	_ "github.com/otherwise/otherwise/result/resultcheck/golangci"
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

		out, _ = inTestdata(t, command[0], append(command[1:], "./service/...")...)
		assert.ElementsMatch(t, wanted(t, "service/service.go", "service/nolint.go", "service/kit/kit.go"), regexp.MustCompile(`\w+\.go:\d+`).FindAllString(out, -1))
	}
}

// wanted returns the places in some files that have a comment which expects a finding.
func wanted(t *testing.T, files ...string) (places []string) {
	for _, file := range files {
		text, err := os.ReadFile(filepath.Join("testdata", file))
		require.NoError(t, err)
		for i, line := range strings.Split(string(text), "\n") {
			if strings.Contains(line, "// want `") {
				places = append(places, fmt.Sprint(filepath.Base(file), ":", i+1))
			}
		}
	}
	return places
}

func TestPluginLeavesNolintToTheLinter(t *testing.T) {
	newPlugin, err := register.GetPlugin("resultcheck")
	require.NoError(t, err)
	plugin, err := newPlugin(nil)
	require.NoError(t, err)
	analyzers, err := plugin.BuildAnalyzers()
	require.NoError(t, err)

	var unexpected complaints
	analysistest.Run(&unexpected, analysistest.TestData(), analyzers[0], "./service")
	assert.Len(t, unexpected, 6, "one for each line that is silenced")
}

type complaints []string

func (c *complaints) Errorf(format string, args ...any) {
	*c = append(*c, fmt.Sprintf(format, args...))
}

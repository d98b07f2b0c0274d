package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

// containers are what a package may put each of its structs in.
var containers = []struct {
	name           string
	packages, ours []string
	mo             []string
}{
	{"`Option[T]`", []string{module + "option"}, []string{"option.Option[T]"}, []string{"mo.Option[T]"}},
	{"`Result[T]`", []string{module + "result"}, []string{"result.Result[T]"}, []string{"mo.Result[T]"}},
	{"`Either[string, T]`", []string{module + "either"}, []string{"either.Either[string, T]"}, []string{"mo.Either[string, T]"}},
	{
		"Both an Option and a Result", []string{module + "option", module + "result"},
		[]string{"option.Option[T]", "result.Result[T]"}, []string{"mo.Option[T]", "mo.Result[T]"},
	},
}

// compileTimes returns a table of the CPU time that each struct in a container adds to a build.
func compileTimes(s *result.Scope, scratch string, rounds int) string {
	const structs = 20
	// build returns the CPU time of the go command and the compiler. A new comment voids the cache.
	build := func(source string) time.Duration {
		file := filepath.Join(scratch, "structs.go")
		s.Check(os.WriteFile(file, fmt.Append([]byte(source), "// ", time.Now()), 0o600))
		_, cpu := timeBuild(s, file)
		return cpu
	}
	each := func(imports, types []string) time.Duration {
		many, one := testkit.Structs(structs+1, imports, types...), testkit.Structs(1, imports, types...)
		build(one) // compiles the imports
		return (build(many) - build(one)) / structs
	}

	var table strings.Builder
	table.WriteString("| Container | CPU for each type | samber/mo | Ratio |\n|---|--:|--:|--:|\n")
	for _, c := range containers {
		var ours, theirs []time.Duration
		for range rounds {
			ours, theirs = append(ours, each(c.packages, c.ours)), append(theirs, each([]string{"github.com/samber/mo"}, c.mo))
		}
		a, b := median(ours), median(theirs)
		fmt.Fprintf(&table, "| %s | %d ms | %d ms | %.2f |\n", c.name, a.Milliseconds(), b.Milliseconds(), float64(a)/float64(b))
	}
	return table.String()
}

// timeBuild runs go build. It returns the time on the clock, and the CPU time of the go command and its tools.
func timeBuild(s *result.Scope, args ...string) (clock, cpu time.Duration) {
	cmd := exec.Command("go", append([]string{"build"}, args...)...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	s.Check(cmd.Run())
	return time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

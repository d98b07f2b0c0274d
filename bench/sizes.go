package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/otherwise/otherwise/result"
)

const module = "github.com/otherwise/otherwise/"

// programs each print one value made with one package.
var programs = []struct{ path, value string }{
	{module + "result", "result.Ok(1)"},
	{module + "option", "option.Some(1)"},
	{module + "either", "either.Right[string](1)"},
	{module + "traverse", "traverse.Sequence[int](nil)"},
	{module + "traverse/csvfile", "csvfile.From[struct{ A string }](nil)"},
	{module + "traverse/rule", `rule.Int("1")`},
	{"github.com/samber/mo", "mo.Some(1)"},
	{"github.com/IBM/fp-go/v2/result", "result.Of(1)"},
}

// sizes returns a table of what each package adds to a program that has only
// fmt, and to a service that has JSON, logs, SQL and HTTP already.
func sizes(s *result.Scope, scratch string) string {
	const service = `_ "database/sql"; _ "encoding/json"; _ "log/slog"; _ "net/http"`
	size := func(others, path, value string) int64 {
		source, binary := filepath.Join(scratch, "main.go"), filepath.Join(scratch, "main.exe")
		const program = "package main; import (\"fmt\"; %q; %s); func main() { fmt.Println(%s) }"
		s.Check(os.WriteFile(source, fmt.Appendf(nil, program, path, others, value), 0o600))
		s.Try(run(".", "go", "build", "-o", binary, source))
		return s.Try(os.Stat(binary)).Size() / 1000
	}
	bare, full := size("", "os", "os.Args"), size(service, "os", "os.Args")

	table := fmt.Sprintf("| Package | Added to fmt alone (%d kB) | Added to a service (%d kB) |\n|---|--:|--:|\n", bare, full)
	for _, p := range programs {
		table += fmt.Sprintf("| `%s` | %d | %d |\n", p.path, size("", p.path, p.value)-bare, size(service, p.path, p.value)-full)
	}
	return table
}

// These tests keep the README and the manual true.
//
// Each page is compiled as one test file. A Go block is either declarations, or
// statements that end in an "// Output:" comment, which run as an example.
package docs_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	_ "github.com/otherwise/otherwise/traverse" // so that a change to the library voids a cached pass
)

const module = "github.com/otherwise/otherwise/"

// importable is what a page may use without showing the import.
var importable = []string{
	"bufio", "context", "encoding/csv", "encoding/json", "encoding/xml", "errors", "flag", "fmt", "io", "io/fs", "iter", "log/slog",
	"maps", "net/http", "net/http/httptest", "net/mail", "net/url", "os", "os/signal", "slices", "strconv", "strings", "testing", "time",
	"github.com/samber/lo", "github.com/stretchr/testify/assert", "github.com/stretchr/testify/require",
	module + "either", module + "option", module + "result", module + "traverse", module + "traverse/rule",
}

var (
	goBlock = regexp.MustCompile("(?ms)^ *```go\r?\n(.*?)^ *```")
	link    = regexp.MustCompile(`\[[^\[\]]+\]\(([^)#:]+)(?:#[^)]*)?\)`)
	code    = regexp.MustCompile("(?s)```.*?```|`[^`\n]*[\\[\\]][^`\n]*`")
)

func manual() []string { return lo.Must(filepath.Glob("*.md")) }

func read(name string) string { return string(lo.Must(os.ReadFile(name))) }

func parse(declarations string) (*ast.File, error) {
	return parser.ParseFile(token.NewFileSet(), "", "package page_test\n"+declarations, parser.SkipObjectResolution)
}

// program returns the blocks of a page as a test file.
func program(t *testing.T, blocks [][]string) string {
	var body strings.Builder
	for i, block := range blocks {
		if _, err := parse(block[1]); err == nil {
			body.WriteString(block[1])
			continue
		}
		require.Contains(t, block[1], "// Output:", "statements must show their output")
		fmt.Fprintf(&body, "func Example_block%d() {\n%s}\n", i+1, block[1])
	}

	file, err := parse(body.String())
	require.NoError(t, err)
	qualifiers := map[string]bool{}
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			qualifiers[fmt.Sprint(selector.X)] = true
		}
	}
	imports := lo.FilterMap(importable, func(pkg string, _ int) (string, bool) {
		return fmt.Sprintf("import %q\n", pkg), qualifiers[path.Base(pkg)]
	})
	return "package page_test\n" + strings.Join(imports, "") + body.String()
}

func TestCodeRunsAndPrintsWhatIsShown(t *testing.T) {
	for _, page := range append(manual(), "../README.md") {
		blocks := goBlock.FindAllStringSubmatch(read(page), -1)
		if len(blocks) == 0 || page == "frameworks.md" { // internal/interop has its libraries, and runs its code
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			source := filepath.Join(t.TempDir(), "page_test.go")
			require.NoError(t, os.WriteFile(source, []byte(program(t, blocks)), 0o600))
			out, err := exec.CommandContext(t.Context(), "go", "test", "-v", source).CombinedOutput()
			require.NoError(t, err, "%s", out)
			require.Contains(t, string(out), "--- PASS", "nothing on the page ran")
		})
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range append(manual(), "../README.md") {
		for _, target := range link.FindAllStringSubmatch(code.ReplaceAllString(read(page), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), target[1]))
			assert.NoError(t, err, page)
		}
	}
}

func TestReadmeListsEveryPage(t *testing.T) {
	require.NotEmpty(t, manual())
	for _, page := range manual() {
		assert.Contains(t, read("../README.md"), "](docs/"+page+")")
	}
}

// These tests keep the README and the manual true.
//
// Each page is compiled as one test file. A Go block is either declarations, or
// statements that end in an "// Output:" comment, which run as an example, or a whole
// program. A block that needs another module follows a line such as <!-- from FILE -->,
// and must stand in that file, whose own tests run it.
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
	"golang.org/x/text/encoding/charmap", "github.com/samber/lo", "github.com/stretchr/testify/assert", "github.com/stretchr/testify/require",
	module + "either", module + "option", module + "result", module + "traverse", module + "traverse/csvfile", module + "traverse/rule",
}

var (
	goBlock     = regexp.MustCompile("(?ms)^(?:<!-- from (\\S+) -->\r?\n)? *```go\r?\n(.*?)^ *```")
	link        = regexp.MustCompile(`\[[^\[\]]+\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)`)
	punctuation = regexp.MustCompile(`[^\w -]`)
	code        = regexp.MustCompile("(?s)```.*?```|`[^`\n]*[\\[\\]][^`\n]*`")
)

func manual() []string { return lo.Must(filepath.Glob("*.md")) }

func read(name string) string { return string(lo.Must(os.ReadFile(name))) }

func parse(declarations string) (*ast.File, error) {
	return parser.ParseFile(token.NewFileSet(), "", "package page_test\n"+declarations, parser.SkipObjectResolution)
}

func pages() []string { return append(manual(), "../README.md") }

// blocksOf returns the Go blocks of a page that stand alone, and those from each file.
func blocksOf(page string) (own []string, excerpts map[string][]string) {
	excerpts = map[string][]string{}
	for _, block := range goBlock.FindAllStringSubmatch(read(page), -1) {
		if block[1] == "" {
			own = append(own, block[2])
		} else {
			source := filepath.Join(filepath.Dir(page), block[1])
			excerpts[source] = append(excerpts[source], block[2])
		}
	}
	return own, excerpts
}

// goTool runs the go command on a file with that text, and returns what it prints.
func goTool(t *testing.T, name, text string, args ...string) string {
	source := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(source, []byte(text), 0o600))
	out, err := exec.CommandContext(t.Context(), "go", append(args, source)...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

// program returns the blocks of a page as a test file.
func program(t *testing.T, blocks []string) string {
	var body strings.Builder
	for i, block := range blocks {
		if strings.HasPrefix(block, "package main") {
			goTool(t, "main.go", block, "vet")
			_, block, _ = strings.Cut(block, "\n)") // its imports
			block = strings.Replace(block, "func main()", "func Example()", 1)
		}
		if _, err := parse(block); err == nil {
			body.WriteString(block)
			continue
		}
		require.Contains(t, block, "// Output:", "statements must show their output")
		fmt.Fprintf(&body, "func Example_block%d() {\n%s}\n", i+1, block)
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
	for _, page := range pages() {
		if blocks, _ := blocksOf(page); len(blocks) > 0 {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				require.Contains(t, goTool(t, "page_test.go", program(t, blocks), "test", "-v"), "--- PASS", "nothing on the page ran")
			})
		}
	}
}

func TestExcerptsStandInTheirFiles(t *testing.T) {
	words := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	for _, page := range pages() {
		_, excerpts := blocksOf(page)
		for source, blocks := range excerpts {
			if _, err := os.Stat("../internal/interop"); err != nil {
				t.Skip("a download of the module leaves out the modules inside it")
			}
			for _, block := range blocks {
				assert.Contains(t, words(read(source)), words(block), page)
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages() {
		for _, target := range link.FindAllStringSubmatch(code.ReplaceAllString(read(page), ""), -1) {
			name := lo.Ternary(target[1] == "", page, filepath.Join(filepath.Dir(page), target[1]))
			if _, err := os.Stat(name); assert.NoError(t, err, page) && target[2] != "" {
				assert.Contains(t, anchors(name), target[2], "%s links to %s", page, name)
			}
		}
	}
}

func anchors(page string) []string {
	return lo.Map(heading.FindAllStringSubmatch(read(page), -1), func(title []string, _ int) string {
		return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-")
	})
}

func TestReadmeListsEveryPage(t *testing.T) {
	require.NotEmpty(t, manual())
	for _, page := range manual() {
		assert.Contains(t, read("../README.md"), "](docs/"+page+")")
	}
}

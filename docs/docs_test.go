// These tests keep the README and the manual true.
//
// Each page is compiled as one package. A Go block is either declarations, or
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
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	_ "github.com/otherwise/otherwise/traverse/csvfile" // so that a change to the library voids a cached pass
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
	goBlock       = regexp.MustCompile("(?ms)^(?:<!-- from (\\S+) -->\r?\n)? *```go\r?\n(.*?)^ *```")
	outputComment = regexp.MustCompile(`// Output:.*(\n\s*//.*)*`)
	testFunction  = regexp.MustCompile(`(?m)^func (Test\w+)`)
	link          = regexp.MustCompile(`\[[^\[\]]+\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading       = regexp.MustCompile(`(?m)^#+ (.+)`)
	punctuation   = regexp.MustCompile(`[^\w -]`)
	code          = regexp.MustCompile("(?s)```.*?```|`[^`\n]*[\\[\\]][^`\n]*`")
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

// harness is the Go files that run the manual. They exist only as an overlay, whose paths are the
// same each time, so that Go compiles a page only when it has changed. One test binary runs them all.
type harness struct {
	files   map[string]string
	imports []string
	tests   strings.Builder
	names   []string // of the tests and examples
}

// addPage makes a package of the blocks of a page, and a test or an example for each that runs.
func (h *harness) addPage(t *testing.T, name string, blocks []string) {
	var body strings.Builder
	before := len(h.names)
	for i, block := range blocks {
		function := fmt.Sprint("Block", i+1)
		if program, ok := strings.CutPrefix(block, "package main"); ok {
			h.addPackage("_", name+function, program) // to check its imports
			_, block, _ = strings.Cut(block, "\n)")
			block = strings.Replace(block, "func main()", "func "+function+"()", 1)
		} else if _, err := parse(block); err != nil {
			require.Contains(t, block, "// Output:", "statements must show their output")
			block = fmt.Sprintf("func %s() {\n%s}\n", function, block)
		}
		body.WriteString(block)

		if output := outputComment.FindString(block); output != "" {
			h.addTest("Example_page_"+name+function, "() {\n%s.%s()\n%s\n}\n", name, function, output)
		}
		for _, test := range testFunction.FindAllStringSubmatch(block, -1) {
			h.addTest("Test_page_"+name+test[1], "(t *testing.T) { %s.%s(t) }\n", name, test[1])
		}
	}
	require.Greater(t, len(h.names), before, "nothing on the page %s runs", name)
	h.addPackage(name, name, importsOf(t, body.String())+body.String())
}

func (h *harness) addPackage(alias, name, source string) {
	h.files["pages/"+name+"/page.go"] = "package page\n" + source
	h.imports = append(h.imports, fmt.Sprintf("import %s %q\n", alias, module+"docs/pages/"+name))
}

func (h *harness) addTest(name, format string, args ...any) {
	h.names = append(h.names, name)
	fmt.Fprintf(&h.tests, "func "+name+format, args...)
}

func importsOf(t *testing.T, declarations string) string {
	file, err := parse(declarations)
	require.NoError(t, err)
	qualifiers := map[string]bool{}
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			qualifiers[fmt.Sprint(selector.X)] = true
		}
	}
	return strings.Join(lo.FilterMap(importable, func(pkg string, _ int) (string, bool) {
		return fmt.Sprintf("import %q\n", pkg), qualifiers[path.Base(pkg)]
	}), "")
}

func TestCodeRunsAndPrintsWhatIsShown(t *testing.T) {
	testkit.SkipIfShort(t)
	h := harness{files: map[string]string{}}
	for _, page := range pages() {
		if blocks, _ := blocksOf(page); len(blocks) > 0 {
			h.addPage(t, strings.NewReplacer(".md", "_md", "-", "_").Replace(filepath.Base(page)), blocks)
		}
	}
	h.files["pages_test.go"] = "package docs_test\nimport \"testing\"\n" + strings.Join(h.imports, "") + h.tests.String()
	overlay := testkit.Overlay(t, h.files)

	// Vet needs each package's folder to exist. That cannot be so in a download of the module.
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll("pages")) })
	if lo.EveryBy(lo.Keys(h.files), func(name string) bool { return os.MkdirAll(filepath.Dir(name), 0o700) == nil }) {
		testkit.Go(t, "vet", overlay, "./pages/...")
		if tool := os.Getenv("OTHERWISE_RESULTCHECK"); tool != "" { // .ci/run builds it, as it is in another module
			testkit.Go(t, "vet", overlay, "-vettool="+tool, "./pages/...")
		}
	}
	out := testkit.Go(t, "test", overlay, "-vet=off", "-count=1", "-v", "-run", "_page_", ".")
	for _, name := range h.names {
		assert.Contains(t, out, "--- PASS: "+name+" ")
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

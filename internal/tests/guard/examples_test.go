package guard_test

import (
	"go/ast"
	"go/doc"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

// shown returns the package's names, as Name or Type.Method, that an example which go test runs is
// named for, or uses. A hook that only an encoder calls counts if the example's comment names it, and
// its code has a value of that type.
func shown(t *testing.T, pkg string) map[string]bool {
	files := parse(t, pkg, true)
	info := typeCheck(t, pkg, files)
	names := map[string]bool{}
	isOwn := func(object types.Object) bool {
		return object != nil && object.Pkg() != nil && object.Pkg().Path() == module+pkg
	}
	ownType := func(t types.Type) string {
		if pointer, ok := t.(*types.Pointer); ok {
			t = pointer.Elem()
		}
		if named, ok := t.(*types.Named); ok && isOwn(named.Obj()) {
			return named.Obj().Name()
		}
		return ""
	}

	for _, example := range doc.Examples(files...) {
		if example.Output == "" {
			continue
		}
		names[strings.Replace(example.Name, "_", ".", 1)] = true
		words := regexp.MustCompile(`\w+`).FindAllString(example.Doc, -1)
		for n := range ast.Preorder(example.Code) {
			x, _ := n.(ast.Expr)
			if owner := ownType(info.TypeOf(x)); owner != "" {
				names[owner] = true
				for _, word := range words {
					names[owner+"."+word] = true
				}
			}
			if id, ok := n.(*ast.Ident); ok && isOwn(info.Uses[id]) {
				if f, ok := info.Uses[id].(*types.Func); ok && f.Signature().Recv() != nil {
					names[ownType(f.Signature().Recv().Type())+"."+id.Name] = true
				} else if info.Uses[id].Parent() != nil { // so it is no field
					names[id.Name] = true
				}
			}
		}
	}
	return names
}

// typeCheck checks the tests of a package against the library alone. Whatever else they import
// stays unknown, and those errors are ignored.
func typeCheck(t *testing.T, pkg string, files []*ast.File) *types.Info {
	archives := exportData(t)
	config := types.Config{
		Importer: importer.ForCompiler(fileSet, "gc", func(path string) (io.ReadCloser, error) { return os.Open(archives[path]) }),
		Error:    func(error) {},
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	_, _ = config.Check(pkg+"_test", fileSet, files, info)
	return info
}

// exportData returns the compiled file of each package of the library, and of those that it imports.
func exportData(t *testing.T) map[string]string {
	if archives == nil {
		list := testkit.Go(t, "list", "-export", "-deps", "-f", "{{.ImportPath}}={{.Export}}", module+"traverse/csvfile", module+"option/bridge")
		archives = lo.SliceToMap(strings.Split(list, "\n"), func(line string) (string, string) {
			path, archive, _ := strings.Cut(line, "=")
			return path, archive
		})
	}
	return archives
}

var (
	archives map[string]string
	fileSet  = token.NewFileSet()
)

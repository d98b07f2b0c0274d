package guard_test

import (
	"go/ast"
	"go/parser"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

var packages = []string{"result", "option", "option/bridge", "option/pgxoption", "either", "traverse", "traverse/csvfile", "traverse/rule", "result/resultcheck"}

// export is one line of the API.
type export struct {
	name, declaration, comment string
	owner                      string // for a method, its type and a dot
	isField                    bool
}

// parse returns a package's files under any build tags, its tests or the rest.
func parse(t *testing.T, pkg string, tests bool) (files []*ast.File) {
	for _, path := range lo.Must(filepath.Glob(filepath.Join(testkit.Root(), pkg, "*.go"))) {
		if strings.HasSuffix(path, "_test.go") == tests {
			file, err := parser.ParseFile(fileSet, path, nil, parser.ParseComments|parser.SkipObjectResolution)
			require.NoError(t, err)
			files = append(files, file)
		}
	}
	require.NotEmpty(t, files, pkg)
	return files
}

// exports lists what a package exports. It leaves out the names of parameters,
// on which no program can depend.
func exports(t *testing.T, pkg string) (all []export) {
	for _, file := range parse(t, pkg, false) {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				all = append(all, exportedFunc(decl)...)
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					all = append(all, exportedSpec(decl, spec)...)
				}
			}
		}
	}
	slices.SortFunc(all, func(a, b export) int { return strings.Compare(a.declaration, b.declaration) })
	return all
}

func exportedFunc(f *ast.FuncDecl) []export {
	kind, owner := "func ", ""
	if f.Recv != nil {
		receiver := types.ExprString(f.Recv.List[0].Type)
		if !ast.IsExported(strings.TrimPrefix(receiver, "*")) {
			return nil
		}
		kind = "method (" + receiver + ") "
		owner, _, _ = strings.Cut(strings.TrimPrefix(receiver, "*"), "[")
		owner += "."
	}
	if !f.Name.IsExported() {
		return nil
	}
	signature := types.ExprString(&ast.FuncType{Params: unnamed(f.Type.Params), Results: unnamed(f.Type.Results)})
	declaration := kind + f.Name.Name + typeParams(f.Type.TypeParams) + strings.TrimPrefix(signature, "func")
	return []export{{name: f.Name.Name, owner: owner, declaration: declaration, comment: f.Doc.Text()}}
}

func exportedSpec(decl *ast.GenDecl, spec ast.Spec) (all []export) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		for i, name := range spec.Names {
			if name.IsExported() {
				declaration := decl.Tok.String() + " " + name.Name + " " + valueType(spec, i)
				all = append(all, export{name: name.Name, declaration: declaration, comment: decl.Doc.Text() + spec.Doc.Text()})
			}
		}
	case *ast.TypeSpec:
		if !spec.Name.IsExported() {
			return nil
		}
		head := "type " + spec.Name.Name + typeParams(spec.TypeParams) + lo.Ternary(spec.Assign.IsValid(), " = ", " ")
		fields, isStruct := spec.Type.(*ast.StructType)
		declaration := head + lo.Ternary(isStruct, "struct", types.ExprString(spec.Type))
		all = append(all, export{name: spec.Name.Name, declaration: declaration, comment: decl.Doc.Text() + spec.Doc.Text()})
		if isStruct {
			for _, field := range fields.Fields.List {
				for _, name := range field.Names {
					if name.IsExported() {
						all = append(all, export{declaration: declaration + ", " + name.Name + " " + types.ExprString(field.Type), isField: true})
					}
				}
			}
		}
	}
	return all
}

// valueType gives the type as declared, or as a literal such as &T{...} shows it.
func valueType(spec *ast.ValueSpec, i int) string {
	if spec.Type != nil {
		return types.ExprString(spec.Type)
	}
	return strings.NewReplacer("&", "*", "{…}", "").Replace(types.ExprString(spec.Values[i]))
}

func unnamed(list *ast.FieldList) *ast.FieldList {
	if list == nil {
		return nil
	}
	return &ast.FieldList{List: lo.FlatMap(list.List, func(field *ast.Field, _ int) []*ast.Field {
		return slices.Repeat([]*ast.Field{{Type: field.Type}}, max(1, len(field.Names)))
	})}
}

func typeParams(list *ast.FieldList) string {
	if list == nil {
		return ""
	}
	return "[" + strings.TrimSuffix(strings.TrimPrefix(types.ExprString(&ast.FuncType{Params: list}), "func("), ")") + "]"
}

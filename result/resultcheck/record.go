package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkRecords reports each local Record that is used to collect failures and
// for nothing else.
func checkRecords(pass *analysis.Pass, file inspector.Cursor) {
	info := pass.TypesInfo
	collects, read := map[types.Object]bool{}, map[types.Object]bool{}
	for id := range file.Preorder((*ast.Ident)(nil)) {
		v, ok := info.Uses[id.Node().(*ast.Ident)].(*types.Var)
		if !ok || baseName(v.Type()) != recordType {
			continue
		}
		switch method := selected(info, id); {
		case method == recordType+".Field", method == recordType+".Check":
			collects[v] = true
		case id.ParentEdgeKind() == edge.AssignStmt_Lhs && typeName(v.Type()) == recordType:
			// Starting afresh reads nothing.
		default:
			read[v] = true // asked, or handed on
		}
	}
	for v, value := range locals(info, file) {
		// A pointer that came from elsewhere may be asked there.
		if collects[v] && !read[v] && (typeName(v.Type()) == recordType || allocates(info, value)) {
			pass.Reportf(v.Pos(), "%[1]s collects failures that nothing reads: return %[1]s.Result(...), or test %[1]s.Failed()", v.Name())
		}
	}
}

// selected returns the name of the method that is selected from x, if any.
func selected(info *types.Info, x inspector.Cursor) string {
	for x.ParentEdgeKind() == edge.ParenExpr_X {
		x = x.Parent()
	}
	if x.ParentEdgeKind() != edge.SelectorExpr_X {
		return ""
	}
	return funcName(info.Uses[x.Parent().Node().(*ast.SelectorExpr).Sel])
}

// allocates reports whether value is new(T) or &T{}.
func allocates(info *types.Info, value ast.Expr) bool {
	switch value := value.(type) {
	case *ast.CallExpr:
		name, _ := ast.Unparen(value.Fun).(*ast.Ident)
		return info.Uses[name] == types.Universe.Lookup("new")
	case *ast.UnaryExpr:
		_, literal := ast.Unparen(value.X).(*ast.CompositeLit)
		return value.Op == token.AND && literal
	}
	return false
}

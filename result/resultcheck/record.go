package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkRecords reports each local Record that is used to collect failures, and
// otherwise as a guard at most.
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
		case method == recordType+".Failed" && isGuard(pass, id, true), method == recordType+".Passed" && isGuard(pass, id, false):
			// It skips some work, and goes on as if nothing had failed.
		default:
			read[v] = true // asked, or handed on
		}
	}
	for v, value := range locals(info, file) {
		// A pointer that came from elsewhere may be asked there.
		if collects[v] && !read[v] && (typeName(v.Type()) == recordType || allocates(info, value)) {
			pass.Reportf(v.Pos(), "%[1]s collects failures that nothing reads: return %[1]s.Result(...) or %[1]s.Err()", v.Name())
		}
	}
}

// selected returns the name of the method that is selected from x, if any.
func selected(info *types.Info, x inspector.Cursor) string {
	if x = outermost(x); x.ParentEdgeKind() != edge.SelectorExpr_X {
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

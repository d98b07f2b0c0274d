package resultcheck

import (
	"go/ast"
	"go/types"
	"iter"

	"golang.org/x/tools/go/ast/inspector"
)

// locals yields each local variable that file defines, with the expression that
// it starts with. That is nil where no one expression gives it: for a zero
// value, one of a call's several results, or a range variable.
func locals(info *types.Info, file inspector.Cursor) iter.Seq2[*types.Var, ast.Expr] {
	return func(yield func(*types.Var, ast.Expr) bool) {
		for id := range file.Preorder((*ast.Ident)(nil)) {
			v, ok := info.Defs[id.Node().(*ast.Ident)].(*types.Var)
			if ok && v.Kind() == types.LocalVar && !yield(v, initialValue(id)) {
				return
			}
		}
	}
}

func initialValue(id inspector.Cursor) ast.Expr {
	switch decl := id.Parent().Node().(type) {
	case *ast.ValueSpec:
		if len(decl.Names) == len(decl.Values) {
			return ast.Unparen(decl.Values[id.ParentEdgeIndex()])
		}
	case *ast.AssignStmt:
		if len(decl.Lhs) == len(decl.Rhs) {
			return ast.Unparen(decl.Rhs[id.ParentEdgeIndex()])
		}
	}
	return nil
}

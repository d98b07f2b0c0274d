package resultcheck

import (
	"go/ast"
	"go/types"
	"iter"

	"golang.org/x/tools/go/ast/edge"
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

// usesOf yields each use of v in the declaration that holds the given place.
func usesOf(info *types.Info, place inspector.Cursor, v types.Object) iter.Seq[inspector.Cursor] {
	for place.ParentEdgeKind() != edge.File_Decls {
		place = place.Parent()
	}
	return func(yield func(inspector.Cursor) bool) {
		for id := range place.Preorder((*ast.Ident)(nil)) {
			if info.Uses[id.Node().(*ast.Ident)] == v && !yield(id) {
				return
			}
		}
	}
}

// outermost returns x with the parentheses around it.
func outermost(x inspector.Cursor) inspector.Cursor {
	for x.ParentEdgeKind() == edge.ParenExpr_X {
		x = x.Parent()
	}
	return x
}

// inLoop reports whether a loop holds the place, and not the declaration of v.
func inLoop(place inspector.Cursor, v types.Object) bool {
	for loop := range place.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		return !holds(loop.Node(), v)
	}
	return false
}

// holds reports whether v is declared within n.
func holds(n ast.Node, v types.Object) bool {
	return n.Pos() <= v.Pos() && v.Pos() < n.End()
}

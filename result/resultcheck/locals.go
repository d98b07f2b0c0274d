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

// localValues has the value of each local variable that is given one once, where it is defined.
type localValues map[types.Object]ast.Expr

func initialValues(info *types.Info, file inspector.Cursor) localValues {
	values := localValues{}
	for v, value := range locals(info, file) {
		values[v] = value
	}
	for id := range file.Preorder((*ast.Ident)(nil)) {
		if id.ParentEdgeKind() == edge.AssignStmt_Lhs {
			delete(values, info.Uses[id.Node().(*ast.Ident)])
		}
	}
	return values
}

// resolve returns the expression that x stands for, if x is such a variable, and otherwise x.
func (values localValues) resolve(info *types.Info, x ast.Expr) ast.Expr {
	x = ast.Unparen(x)
	if name, ok := x.(*ast.Ident); ok && values[info.Uses[name]] != nil {
		return values.resolve(info, values[info.Uses[name]])
	}
	return x
}

// unwrapped returns the Scope from which Wrap has made x, or else x.
func (values localValues) unwrapped(info *types.Info, x ast.Expr) ast.Expr {
	if call, ok := values.resolve(info, x).(*ast.CallExpr); ok && calleeName(info, call) == scopeType+".Wrap" {
		return values.unwrapped(info, receiver(info, call))
	}
	return ast.Unparen(x)
}

// rootVariable returns the variable x of the expression x, or of x.y.z.
func rootVariable(info *types.Info, n ast.Node) *types.Var {
	switch n := n.(type) {
	case *ast.SelectorExpr:
		return rootVariable(info, ast.Unparen(n.X))
	case *ast.Ident:
		if v, ok := info.Uses[n].(*types.Var); ok && !v.IsField() {
			return v
		}
	}
	return nil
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
	place = enclosingDeclaration(place)
	return func(yield func(inspector.Cursor) bool) {
		for id := range place.Preorder((*ast.Ident)(nil)) {
			if info.Uses[id.Node().(*ast.Ident)] == v && !yield(id) {
				return
			}
		}
	}
}

func enclosingDeclaration(place inspector.Cursor) inspector.Cursor {
	for place.ParentEdgeKind() != edge.File_Decls {
		place = place.Parent()
	}
	return place
}

// enclosingStatement returns the innermost statement of a list that holds the place, or else its declaration.
func enclosingStatement(place inspector.Cursor) inspector.Cursor {
	for !isInAList(place) && place.ParentEdgeKind() != edge.File_Decls {
		place = place.Parent()
	}
	return place
}

// isInAList reports whether x is one of a list of statements that run in turn.
func isInAList(x inspector.Cursor) bool {
	switch x.Node().(type) {
	case *ast.CaseClause, *ast.CommClause:
		return false
	}
	kind := x.ParentEdgeKind()
	return kind == edge.BlockStmt_List || kind == edge.CaseClause_Body || kind == edge.CommClause_Body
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

package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkNamedErrors reports each step that would leave a function past a deferred call which
// reads that function's named error, and so takes the failure for a success.
func checkNamedErrors(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info := pass.TypesInfo
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if !isStep(calleeName(info, call)) {
			continue
		}
		scope := rootVariable(info, decls.values.unwrapped(info, receiver(info, call)))
		for function := range cursor.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
			signature, body := partsOf(function)
			if scope == nil || holds(body.Node(), scope) || isCleanUp(info, function) {
				break // the exit does not get this far
			}
			if err := deferredReader(decls, signature, body, call.Pos()); err != nil {
				pass.ReportRangef(call, "this step leaves by a panic, so the deferred code that reads %s sees no error: "+
					"return the error from this function, and take the Scope only for Undo", err.Name())
				break
			}
		}
	}
}

func partsOf(function inspector.Cursor) (signature *ast.FuncType, body inspector.Cursor) {
	if literal, ok := function.Node().(*ast.FuncLit); ok {
		return literal.Type, function.Child(literal.Body)
	}
	decl := function.Node().(*ast.FuncDecl)
	return decl.Type, function.Child(decl.Body)
}

// isCleanUp reports whether a function is given to Defer or Undo, and so runs later.
func isCleanUp(info *types.Info, function inspector.Cursor) bool {
	call, ok := outermost(function).Parent().Node().(*ast.CallExpr)
	return ok && isDeferOrUndo(calleeName(info, call))
}

// deferredReader returns the function's named error, if a call that is deferred before that position reads it.
func deferredReader(decls declarations, signature *ast.FuncType, body inspector.Cursor, before token.Pos) *types.Var {
	for stmt := range body.Preorder((*ast.DeferStmt)(nil)) {
		deferred := stmt.Node().(*ast.DeferStmt)
		if deferred.End() > before || enclosingFunction(stmt) != body.Parent() {
			continue
		}
		code := []inspector.Cursor{stmt}
		if closure, ok := decls.bodyOf(deferred.Call.Fun); ok {
			code = append(code, closure)
		}
		for _, part := range code {
			for id := range part.Preorder((*ast.Ident)(nil)) {
				v, _ := decls.info.Uses[id.Node().(*ast.Ident)].(*types.Var)
				if v != nil && v.Kind() == types.ResultVar && holds(signature, v) && isError(v.Type()) && readsLater(id, body.Parent()) {
					return v
				}
			}
		}
	}
	return nil
}

// readsLater reports whether a use of a variable is no assignment, and is in a closure or by its address.
func readsLater(use, owner inspector.Cursor) bool {
	return use.ParentEdgeKind() == edge.UnaryExpr_X || use.ParentEdgeKind() != edge.AssignStmt_Lhs && enclosingFunction(use) != owner
}

func enclosingFunction(x inspector.Cursor) inspector.Cursor {
	for function := range x.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		return function
	}
	return inspector.Cursor{}
}

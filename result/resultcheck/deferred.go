package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkDeferredCode reports each step that would leave a function past a deferred call which takes the
// failure for a success. That call reads the function's named error, or ends a span.
func checkDeferredCode(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		scopes := decls.steppedScopes(call)
		for function := range cursor.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
			_, body := partsOf(function)
			scopes = slices.DeleteFunc(scopes, func(scope *types.Var) bool { return holds(body.Node(), scope) })
			if len(scopes) == 0 || isCleanUp(decls.info, function) {
				break // the exit does not get this far
			}
			if harm := harmOfAnExit(decls, function, call.Pos()); harm != "" {
				pass.ReportRangef(call, "this step leaves by a panic, so %s", harm)
				break
			}
		}
	}
}

// harmOfAnExit says what goes wrong in the calls that a function has deferred before that position, if anything.
func harmOfAnExit(decls declarations, function inspector.Cursor, before token.Pos) string {
	for stmt := range function.Preorder((*ast.DeferStmt)(nil)) {
		deferred := stmt.Node().(*ast.DeferStmt)
		if deferred.End() > before || enclosingFunction(stmt) != function {
			continue
		}
		if err := namedErrorReadBy(decls, stmt, function); err != nil {
			return "the deferred code that reads " + err.Name() + " sees no error: return the error from this function, and take the Scope only for Undo"
		}
		if calleeName(decls.info, deferred.Call) == "go.opentelemetry.io/otel/trace.Span.End" {
			return "the deferred End gives its span a false exception and no status: end the span in a function that returns the error"
		}
	}
	return ""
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

// namedErrorReadBy returns the function's named error, if that defer statement's call reads it.
func namedErrorReadBy(decls declarations, stmt, function inspector.Cursor) *types.Var {
	signature, _ := partsOf(function)
	code := []inspector.Cursor{stmt}
	if closure, ok := decls.bodyOf(stmt.Node().(*ast.DeferStmt).Call.Fun); ok {
		code = append(code, closure)
	}
	for _, part := range code {
		for id := range part.Preorder((*ast.Ident)(nil)) {
			v, _ := decls.info.Uses[id.Node().(*ast.Ident)].(*types.Var)
			if v != nil && v.Kind() == types.ResultVar && holds(signature, v) && isError(v.Type()) && readsLater(id, function) {
				return v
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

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

// checkUndos reports each Undo that uses a context which may have ended, or that can never run.
func checkUndos(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info, values := pass.TypesInfo, decls.values
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if calleeName(info, call) != scopeType+".Undo" {
			continue
		}
		if f, ok := withoutWrappers(info, values, call.Args[len(call.Args)-1]).(*ast.FuncLit); ok {
			undo, _ := file.FindNode(f)
			if outer := outerContext(info, values, undo); outer != nil {
				pass.ReportRangef(outer, "this undo ignores its own context, and the outer one ends when the client hangs up: "+
					"use the context that the function is given")
			}
		}
		if body, ok := decls.ownBody(cursor); ok && !mayFailAfter(info, body, cursor) {
			pass.ReportRangef(call, "nothing can fail after this Undo, so its Do succeeds and forgets it: "+
				"if this is a helper, take the caller's Scope instead of starting a Do; "+
				"if it undoes a call to another process, give the Undo before that call")
		}
	}
}

// withoutWrappers returns the undo inside calls such as withTimeout(undo), which each take one function of its type.
func withoutWrappers(info *types.Info, values localValues, undo ast.Expr) ast.Expr {
	undo = values.resolve(info, undo)
	if call, ok := undo.(*ast.CallExpr); ok {
		inner := slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool {
			return !types.Identical(info.TypeOf(arg).Underlying(), info.TypeOf(call).Underlying())
		})
		if len(inner) == 1 {
			return withoutWrappers(info, values, inner[0])
		}
	}
	return undo
}

// outerContext returns where a function uses a context from outside, if it never uses its own.
func outerContext(info *types.Info, values localValues, f inspector.Cursor) ast.Node {
	literal := f.Node().(*ast.FuncLit)
	for _, name := range literal.Type.Params.List[0].Names {
		for range usesOf(info, f, info.Defs[name]) {
			return nil
		}
	}
	for x := range f.Preorder((*ast.Ident)(nil), (*ast.SelectorExpr)(nil), (*ast.CallExpr)(nil)) {
		expr := x.Node().(ast.Expr)
		source := expr
		if call, ok := expr.(*ast.CallExpr); ok && calleeName(info, call) == "net/http.Request.Context" {
			source = call.Fun
		}
		v := rootVariable(info, source)
		if v != nil && !holds(literal, v) && isContext(info, expr) && !neverEnds(info, values.resolve(info, expr)) && !ignoresItsEnd(info, x) {
			return expr
		}
	}
	return nil
}

func isContext(info *types.Info, x ast.Expr) bool {
	return info.Types[x].IsValue() && typeName(info.TypeOf(x)) == "context.Context"
}

func neverEnds(info *types.Info, ctx ast.Expr) bool {
	call, ok := ctx.(*ast.CallExpr)
	return ok && slices.Contains([]string{"context.Background", "context.TODO", "context.WithoutCancel"}, calleeName(info, call))
}

// ignoresItsEnd reports whether a context is only asked something, or freed of its cancellation.
func ignoresItsEnd(info *types.Info, ctx inspector.Cursor) bool {
	ctx = outermost(ctx)
	call, ok := ctx.Parent().Node().(*ast.CallExpr)
	return ctx.ParentEdgeKind() == edge.SelectorExpr_X || ok && (neverEnds(info, call) || calleeName(info, call) == "context.Cause")
}

// ownBody returns the whole body of a Do, if the call stands directly in it, and is on that Do's Scope.
func (d declarations) ownBody(call inspector.Cursor) (body inspector.Cursor, ok bool) {
	for body := range call.Enclosing((*ast.FuncLit)(nil)) {
		scope := d.scopesIn(call.Node().(*ast.CallExpr))[-1]
		return body, scope != nil && holds(body.Node().(*ast.FuncLit).Type, scope) && d.isWholeBody(body)
	}
	return body, false
}

// mayFailAfter reports whether the body of a Do may fail once that Undo has been called. It
// says so unless it can tell what is done with every Scope in the body.
func mayFailAfter(info *types.Info, body, undo inspector.Cursor) bool {
	start := undo.Node().End()
	for loop := range undo.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		if body.Contains(loop) {
			start = loop.Node().Pos()
		}
	}
	for x := range body.Preorder() {
		switch n := x.Node().(type) {
		case *ast.BranchStmt:
			if n.Tok == token.GOTO {
				return true
			}
		case *ast.Ident:
			if info.Uses[n] == types.Universe.Lookup("panic") || funcName(info.Uses[n]) == resultType+".MustGet" {
				if n.Pos() > start {
					return true
				}
			} else if scopeNamed(info, n) != nil && mayFailFrom(info, body, x, start) {
				return true
			}
		}
	}
	return false
}

// mayFailFrom reports whether one use of a Scope may fail the body from that position on.
func mayFailFrom(info *types.Info, body, use inspector.Cursor, start token.Pos) bool {
	method := selected(info, use)
	for method == scopeType+".Wrap" {
		use = outermost(use).Parent().Parent()
		if method = selected(info, use); variableGiven(info, use) != nil {
			return false // the uses of that variable tell
		}
	}
	if method == scopeType+".Undo" {
		return false
	}
	if !isStep(method) || outermost(use).Parent().ParentEdgeKind() != edge.CallExpr_Fun {
		return true // a Defer, or it is handed on
	}
	for later := range use.Enclosing((*ast.FuncLit)(nil), (*ast.DeferStmt)(nil)) {
		return later != body || use.Node().Pos() > start
	}
	return true
}

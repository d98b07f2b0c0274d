package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkForgottenUndos reports each step that takes the outcome of another Do with an Undo, if a
// later step can fail before the caller has given an Undo of its own.
func checkForgottenUndos(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info := pass.TypesInfo
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if !isStep(calleeName(info, call)) {
			continue
		}
		outcome := call.Args[len(call.Args)-1]
		isHidden := decls.comesFromADoWithUndo(outcome, hideDo, nil) ||
			decls.comesFromADoWithUndo(outcome, hideDoInCallback, nil) && !mayHaveGivenAnUndo(info, cursor)
		if isHidden && stepComesNext(info, cursor) && !decls.followsAnUndo(cursor) {
			pass.ReportRangef(call, "the Do behind this step forgets its Undo once it succeeds, so a later failure here undoes nothing: "+
				"have that function take this Scope instead of starting a Do, or give this Scope an Undo for it before this step")
		}
	}
}

// comesFromADoWithUndo reports whether x is the outcome of such a Do, or a chain that starts with
// one, or a call of a function of this package that returns either. To its caller, a function
// of another package is like any other call with an effect. With hideDoInCallback, x may also be a
// call that runs such a function as its callback.
func (d declarations) comesFromADoWithUndo(x ast.Expr, how action, asker *answer) bool {
	call, ok := d.values.resolve(d.info, x).(*ast.CallExpr)
	if !ok {
		return false
	}
	if strings.HasPrefix(calleeName(d.info, call), resultType+".") {
		return d.comesFromADoWithUndo(receiver(d.info, call), how, asker)
	}
	if slices.ContainsFunc(doBodies(d.info, call), d.givesUndo) && d.startsDo(call.Fun) {
		return true
	}
	for i, arg := range arguments(d.info, call) {
		if how == hideDoInCallback && d.callsBack(call, i, nil) && d.returnsADoWithUndo(arg, how, asker) {
			return true
		}
	}
	return d.returnsADoWithUndo(call.Fun, how, asker)
}

func (d declarations) returnsADoWithUndo(function ast.Expr, how action, asker *answer) bool {
	body, ok := d.bodyOf(function)
	return ok && d.known.ask(question{how, body}, asker, func(asker *answer) bool {
		if how == hideDoInCallback && borrowsAScope(d.info, body) {
			return false
		}
		return slices.ContainsFunc(returnsIn(body.Node().(*ast.BlockStmt)), func(stmt *ast.ReturnStmt) bool {
			return len(stmt.Results) > 0 && d.comesFromADoWithUndo(stmt.Results[len(stmt.Results)-1], how, asker)
		})
	})
}

// givesUndo reports whether a function calls Undo on a Scope that it takes, itself or through a helper.
func (d declarations) givesUndo(function ast.Expr) bool {
	return slices.ContainsFunc(scopeParams(d.info.TypeOf(function)), func(i int) bool { return d.does(function, i, giveUndo, nil) })
}

// scopeUse is what a call does with a Scope.
type scopeUse int

const (
	noUse  scopeUse = iota
	aStep           // it may fail
	anUndo          // it gives an Undo, or hands the Scope to code that may
)

// firstUse returns that of the first call in x that uses a Scope.
func firstUse(info *types.Info, x inspector.Cursor) scopeUse {
	for cursor := range x.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		switch callee := calleeName(info, call); {
		case isStep(callee):
			return aStep
		case isDeferOrUndo(callee), slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return isScope(info.TypeOf(arg)) }):
			return anUndo
		}
	}
	return noUse
}

// stepComesNext reports whether the next use of a Scope after a step is another step.
func stepComesNext(info *types.Info, step inspector.Cursor) bool {
	for at := step.Parent(); at.Node() != nil; at = at.Parent() {
		switch n := at.Node().(type) {
		case *ast.CallExpr:
			if isStep(calleeName(info, n)) { // the outcome is an argument of that one
				return true
			}
		case *ast.ForStmt, *ast.RangeStmt:
			return true
		case *ast.ReturnStmt, *ast.FuncLit, *ast.FuncDecl:
			return false
		}
		if !isInAList(at) {
			continue
		}
		for next, ok := at.NextSibling(); ok; next, ok = next.NextSibling() {
			_, returns := next.Node().(*ast.ReturnStmt)
			if use := firstUse(info, next); use != noUse || returns {
				return use == aStep
			}
		}
	}
	return false
}

// followsAnUndo reports whether an Undo is given between a step and the one before it, in any block or by a helper.
func (d declarations) followsAnUndo(step inspector.Cursor) bool {
	isUndo := func(call *ast.CallExpr) bool {
		return calleeName(d.info, call) == scopeType+".Undo" || d.givesUndo(call.Fun)
	}
	var latest *ast.CallExpr
	visitBefore(d.info, step, func(x inspector.Cursor) {
		call, ok := x.Node().(*ast.CallExpr)
		if ok && (latest == nil || call.End() > latest.End()) && (isStep(calleeName(d.info, call)) || isUndo(call)) {
			latest = call
		}
	})
	return latest != nil && isUndo(latest)
}

// mayHaveGivenAnUndo reports whether, anywhere before a step, its function gives an Undo or hands a Scope to a call or a struct.
func mayHaveGivenAnUndo(info *types.Info, step inspector.Cursor) (found bool) {
	visitBefore(info, step, func(x inspector.Cursor) {
		expr, ok := x.Node().(ast.Expr)
		if found || !ok || !info.Types[expr].IsValue() || !holdsAScope(info.TypeOf(expr)) {
			return
		}
		switch x.ParentEdgeKind() {
		case edge.CallExpr_Args, edge.CompositeLit_Elts, edge.KeyValueExpr_Value:
			found = true
		case edge.AssignStmt_Lhs:
			_, found = expr.(*ast.SelectorExpr)
		case edge.SelectorExpr_X: // an Undo, or a method of a struct that holds the Scope
			method := selected(info, x)
			found = method == scopeType+".Undo" || method != "" && !strings.HasPrefix(method, scopeType+".")
		}
	})
	return found
}

// holdsAScope reports whether t is a Scope, or a struct with one as a field, or a pointer to either.
func holdsAScope(t types.Type) bool {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, ok := t.Underlying().(*types.Struct)
	return isScope(t) || ok && slices.ContainsFunc(slices.Collect(fields.Fields()), func(v *types.Var) bool { return isScope(v.Type()) })
}

// visitBefore visits the code that comes before a step in its function. It stays out of a literal that uses only
// a Scope of its own, since an Undo there belongs to another Do, which may be the hidden one.
func visitBefore(info *types.Info, step inspector.Cursor, visit func(inspector.Cursor)) {
	enclosingDeclaration(step).Inspect(nil, func(x inspector.Cursor) bool {
		if x.Node().End() > step.Node().Pos() {
			return x.Node().Pos() < step.Node().Pos()
		}
		visit(x)
		literal, ok := x.Node().(*ast.FuncLit)
		return !ok || len(scopeParams(info.TypeOf(literal))) == 0 || borrowsAScope(info, x)
	})
}

package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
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
			decls.comesFromADoWithUndo(outcome, hideDoInCallback, nil) && !decls.followsAnUndo(cursor)
		if isHidden && stepComesNext(info, cursor) && !undoIsGivenAhead(info, cursor) {
			pass.ReportRangef(call, "the Do behind this step forgets its Undo once it succeeds, so a later failure here undoes nothing: "+
				"give this Scope an Undo for it, or have that function take this Scope instead of starting a Do")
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

// undoIsGivenAhead reports whether the latest use of a Scope before a step is an Undo that
// follows no step, and so can only be meant for this one.
func undoIsGivenAhead(info *types.Info, step inspector.Cursor) bool {
	var uses []scopeUse
	for before, ok := enclosingStatement(step).PrevSibling(); ok; before, ok = before.PrevSibling() {
		if _, isDefer := before.Node().(*ast.DeferStmt); !isDefer && firstUse(info, before) != noUse {
			uses = append(uses, firstUse(info, before))
			if stmt, ok := before.Node().(*ast.ExprStmt); len(uses) == 1 && (!ok || !isUndoCall(info, stmt.X)) {
				return false
			}
		}
	}
	return len(uses) == 1 || len(uses) > 1 && uses[1] == anUndo
}

// followsAnUndo reports whether an Undo is given between a step and the one before it, in any block or by a helper.
func (d declarations) followsAnUndo(step inspector.Cursor) bool {
	isUndo := func(call *ast.CallExpr) bool { return isUndoCall(d.info, call) || d.givesUndo(call.Fun) }
	var latest *ast.CallExpr
	for cursor := range enclosingDeclaration(step).Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if call.End() <= step.Node().Pos() && (latest == nil || call.End() > latest.End()) && (isStep(calleeName(d.info, call)) || isUndo(call)) {
			latest = call
		}
	}
	return latest != nil && isUndo(latest)
}

func isUndoCall(info *types.Info, x ast.Expr) bool {
	call, ok := x.(*ast.CallExpr)
	return ok && calleeName(info, call) == scopeType+".Undo"
}

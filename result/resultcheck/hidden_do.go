package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A Do that succeeds forgets its undos. So one that has an Undo must not run in the midst of another Scope's
// steps, where it is a hidden Do. The search for one goes by what is called, and never by where an Undo stands.

// checkHiddenDos reports each call that runs such a Do, in a function that takes a Scope.
func checkHiddenDos(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	for call := range file.Preorder((*ast.CallExpr)(nil)) {
		for function := range call.Enclosing((*ast.FuncLit)(nil), (*ast.FuncDecl)(nil)) {
			if len(scopeParams(decls.signatureOf(function))) == 0 {
				continue
			}
			if decls.runsDoWithUndo(call, function, nil) && (!decls.isWholeBody(function) || decls.stepMayFollow(call, function)) {
				pass.ReportRangef(call.Node(), "this call runs a Do that forgets its Undo once it succeeds, so a later failure does not undo it: "+
					"have the helper take this Scope instead of starting a Do, or write //nolint:resultcheck if an Undo of this Scope covers it")
			}
			break
		}
	}
}

// runsDoWithUndo reports whether a call, which stands within some code, starts such a Do, or calls or is
// handed a function that runs one. So that one mistake gets one report, it passes over a plain closure in that
// code and a helper that is given a Scope. The calls inside those are asked for themselves.
func (d declarations) runsDoWithUndo(cursor, within inspector.Cursor, asker *answer) bool {
	call := cursor.Node().(*ast.CallExpr)
	takesScope := func(function ast.Expr) bool { return len(scopeParams(d.info.TypeOf(function))) > 0 }
	hides := func(function ast.Expr) bool {
		body, ok := d.bodyOf(function)
		if !ok {
			return d.factOf(function).HidesDo
		}
		return (takesScope(function) || !within.Contains(body)) && d.hidesDo(body, asker)
	}
	runs := slices.ContainsFunc(doBodies(d.info, call), d.givesUndo) && d.startsDo(call.Fun) ||
		!takesScope(call.Fun) && hides(call.Fun)
	return !d.isInCleanUp(cursor) && (runs || !isDeferOrUndo(calleeName(d.info, call)) && slices.ContainsFunc(call.Args, hides))
}

// hidesDo reports whether the body of a function runs a Do that has an Undo.
func (d declarations) hidesDo(body inspector.Cursor, asker *answer) bool {
	return d.known.ask(question{hideDo, body}, asker, func(asker *answer) bool {
		for call := range body.Preorder((*ast.CallExpr)(nil)) {
			if d.runsWith(body, call) && d.runsDoWithUndo(call, body, asker) {
				return true
			}
		}
		return false
	})
}

// givesUndo reports whether a function calls Undo on a Scope that it takes, itself or through a helper.
func (d declarations) givesUndo(function ast.Expr) bool {
	return slices.ContainsFunc(scopeParams(d.info.TypeOf(function)), func(i int) bool { return d.does(function, i, giveUndo, nil) })
}

// isInCleanUp reports whether a place is in a function for Defer or Undo, or in the call of a wrapper that makes one.
func (d declarations) isInCleanUp(place inspector.Cursor) bool {
	return slices.ContainsFunc(slices.Collect(place.Enclosing((*ast.FuncLit)(nil), (*ast.CallExpr)(nil))), d.isForCleanUp)
}

// isForCleanUp reports whether x is a function that goes to Defer or Undo alone: directly, by a variable, or through wrappers.
func (d declarations) isForCleanUp(x inspector.Cursor) bool {
	if _, ok := d.info.TypeOf(x.Node().(ast.Expr)).Underlying().(*types.Signature); !ok {
		return false
	}
	x = outermost(x)
	if v := variableGiven(d.info, x); v != nil && d.values[v] != nil {
		return !slices.ContainsFunc(slices.Collect(usesOf(d.info, x, v)), func(use inspector.Cursor) bool { return !d.isForCleanUp(use) })
	}
	return x.ParentEdgeKind() == edge.CallExpr_Args && (isCleanUp(d.info, x) || d.isForCleanUp(x.Parent()))
}

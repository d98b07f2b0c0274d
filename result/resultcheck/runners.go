package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A runner is a helper that is given the body of a Do. What becomes of an Undo in that body depends
// on the runner, so a report needs to see what it does.

// doBodies returns the arguments of a call that may each be the body of a Do: the functions that take a Scope.
func doBodies(info *types.Info, call *ast.CallExpr) []ast.Expr {
	return slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return len(scopeParams(info.TypeOf(arg))) == 0 })
}

// isWholeBody reports whether a function is a literal that is given to a Do, in which no other code takes a step.
func (d declarations) isWholeBody(function inspector.Cursor) bool {
	do, ok := outermost(function).Parent().Node().(*ast.CallExpr)
	return ok && d.startsDo(do.Fun) && !d.addsSteps(do.Fun, nil)
}

// bodyParams returns the parameters that are functions which take a Scope.
func bodyParams(f *types.Signature) []*types.Var {
	return slices.DeleteFunc(slices.Collect(f.Params().Variables()), func(v *types.Var) bool { return len(scopeParams(v.Type())) == 0 })
}

// startsDo reports whether a function is seen to run each body that it is given in a Do of its own.
func (d declarations) startsDo(function ast.Expr) bool { return !d.mayLendScope(function, nil) }

// mayLendScope is the opposite of startsDo: the function may give a body the Scope of some other Do.
func (d declarations) mayLendScope(function ast.Expr, asker *answer) bool {
	if f, ok := d.funcOf(function); ok && funcName(f) == library+"result.Do" {
		return false
	}
	if body, ok := d.bodyOf(function); ok {
		return d.bodyMayLendScope(body, asker)
	}
	return !d.factOf(function).StartsDo
}

func (d declarations) bodyMayLendScope(body inspector.Cursor, asker *answer) bool {
	signature := d.signatureOf(body.Parent())
	return len(bodyParams(signature)) == 0 || d.known.ask(question{lendScope, body}, asker, func(asker *answer) bool {
		for _, param := range bodyParams(signature) {
			for use := range usesOf(d.info, body, param) {
				if d.useMayLendScope(outermost(use), asker) {
					return true
				}
			}
		}
		return false
	})
}

// useMayLendScope knows three harmless uses of a body. It is compared with nil, or given to a runner
// that starts a Do, or called with the Scope of a literal that is given to one.
func (d declarations) useMayLendScope(use inspector.Cursor, asker *answer) bool {
	call, _ := use.Parent().Node().(*ast.CallExpr)
	switch use.ParentEdgeKind() {
	case edge.BinaryExpr_X, edge.BinaryExpr_Y:
		return false
	case edge.CallExpr_Args:
		return d.mayLendScope(call.Fun, asker)
	case edge.CallExpr_Fun:
		scopes := slices.Collect(maps.Values(d.scopesIn(call)))
		if len(scopes) != 1 || !isScope(scopes[0].Type()) {
			return true
		}
		for literal := range use.Enclosing((*ast.FuncLit)(nil)) {
			if holds(literal.Node().(*ast.FuncLit).Type, scopes[0]) {
				return outermost(literal).ParentEdgeKind() != edge.CallExpr_Args || d.useMayLendScope(outermost(literal), asker)
			}
		}
	}
	return true
}

// addsSteps reports whether a function that starts a Do for a body may fail that Do by itself.
func (d declarations) addsSteps(function ast.Expr, asker *answer) bool {
	if body, ok := d.bodyOf(function); ok {
		return d.hasSteps(body, asker)
	}
	return d.factOf(function).AddsSteps
}

// hasSteps says so unless the runner uses its Scopes only for Undo, and to call its first body.
func (d declarations) hasSteps(body inspector.Cursor, asker *answer) bool {
	bodies := bodyParams(d.signatureOf(body.Parent()))
	return len(bodies) == 0 || d.known.ask(question{addSteps, body}, asker, func(asker *answer) bool {
		for x := range body.Preorder((*ast.CallExpr)(nil), (*ast.Ident)(nil)) {
			switch n := x.Node().(type) {
			case *ast.CallExpr:
				if len(doBodies(d.info, n)) > 0 && d.addsSteps(n.Fun, asker) {
					return true
				}
			case *ast.Ident:
				if scopeNamed(d.info, n) != nil && mayFailFrom(d.info, body, x, token.NoPos) && !isGivenTo(d.info, x, bodies[0]) {
					return true
				}
			}
		}
		return false
	})
}

// isGivenTo reports whether a use of a Scope is in a call of the function in that variable.
func isGivenTo(info *types.Info, use inspector.Cursor, function *types.Var) bool {
	for cursor := range use.Enclosing((*ast.CallExpr)(nil)) {
		if call := cursor.Node().(*ast.CallExpr); calleeName(info, call) != scopeType+".Wrap" {
			return rootVariable(info, ast.Unparen(call.Fun)) == function
		}
	}
	return false
}

package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// use is a Scope or a Record, or one of their methods.
type use struct {
	x      ast.Expr
	v      *types.Var // that x starts with
	owner  string     // the type's name
	method string     // or "" for the value itself

	inCleanUp bool // it is in a function that is given to Defer or Undo
}

// uses is what some values take with them from outside.
type uses struct {
	declarations
	closures map[types.Object]*ast.FuncLit // by the local variable that holds each
	followed map[*ast.FuncLit]bool
	found    []use
	helpers  []use // the calls of helpers that take a step on a Scope
	cleanUps []ast.Node
	locks    bool // the code takes a lock, which may make the sharing safe
}

func outsideUses(decls declarations, closures map[types.Object]*ast.FuncLit, values []ast.Expr) *uses {
	u := &uses{declarations: decls, closures: closures, followed: map[*ast.FuncLit]bool{}}
	for _, value := range values {
		u.value(value)
	}
	return u
}

func (u *uses) of(owner string) []use {
	return slices.DeleteFunc(slices.Clone(u.found), func(found use) bool { return found.owner != owner })
}

// steps returns the steps on a Scope, and the calls of helpers that take one.
func (u *uses) steps() []use {
	return append(slices.DeleteFunc(u.of(scopeType), func(found use) bool { return !isStep(scopeType + "." + found.method) }), u.helpers...)
}

// value searches an expression whose value is handed over. A call in it has run by
// then, with any function that it was given, unless it gives a function back.
func (u *uses) value(value ast.Expr) {
	ast.Inspect(value, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			u.function(n)
			return false
		case *ast.CallExpr:
			if calleeName(u.info, n) == scopeType+".Wrap" {
				break
			}
			if _, wraps := u.info.TypeOf(n).Underlying().(*types.Signature); wraps {
				for _, arg := range n.Args {
					if literal, ok := ast.Unparen(arg).(*ast.FuncLit); ok {
						u.function(literal)
					}
				}
			}
			return false
		}
		return u.visit(n, value)
	})
}

// function searches one that runs later. What is declared within it is its own.
func (u *uses) function(f *ast.FuncLit) {
	if f != nil && !u.followed[f] {
		u.followed[f] = true
		ast.Inspect(f, func(n ast.Node) bool { return u.visit(n, f) })
	}
}

// visit notes n if it is a use from outside the region, and follows n if it names a
// closure from there. It returns whether to look inside n.
func (u *uses) visit(n, region ast.Node) bool {
	if call, ok := n.(*ast.CallExpr); ok {
		u.visitCall(call, region)
	}
	method := ""
	if selector, ok := n.(*ast.SelectorExpr); ok {
		method = funcName(u.info.Uses[selector.Sel])
		u.locks = u.locks || selector.Sel.Name == "Lock"
	}
	v := u.root(n)
	if v == nil || holds(region, v) {
		return true
	}
	u.function(u.closures[v])
	for _, owner := range []string{scopeType, recordType} {
		if name, ok := strings.CutPrefix(method, owner+"."); ok || baseName(u.info.TypeOf(n.(ast.Expr))) == owner {
			u.found = append(u.found, use{n.(ast.Expr), v, owner, name, u.isInCleanUp(n)})
			return false
		}
	}
	return true
}

func (u *uses) visitCall(call *ast.CallExpr, region ast.Node) {
	switch callee := calleeName(u.info, call); {
	case isDeferOrUndo(callee):
		u.cleanUps = append(u.cleanUps, call.Args[len(call.Args)-1])
	case !isStep(callee) && slices.ContainsFunc(u.steppedScopes(call), func(scope *types.Var) bool { return !holds(region, scope) }):
		u.helpers = append(u.helpers, use{x: call, method: "a step in " + nameOfCall(u.info, call), inCleanUp: u.isInCleanUp(call)})
	}
}

func (u *uses) isInCleanUp(n ast.Node) bool {
	return slices.ContainsFunc(u.cleanUps, func(f ast.Node) bool { return f.Pos() <= n.Pos() && n.End() <= f.End() })
}

// root is rootVariable, but takes a Scope from Wrap for the Scope that it came from.
func (u *uses) root(n ast.Node) *types.Var {
	switch n := n.(type) {
	case *ast.SelectorExpr:
		return rootVariable(u.info, u.values.unwrapped(u.info, n.X))
	case *ast.CallExpr:
		return rootVariable(u.info, u.values.unwrapped(u.info, n))
	}
	return rootVariable(u.info, n)
}

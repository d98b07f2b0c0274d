package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// spawners run their last argument on another goroutine.
var spawners = []string{
	library + "traverse.Parallel",
	library + "traverse.Policy.Parallel",
	"sync.WaitGroup.Go",
	"golang.org/x/sync/errgroup.Group.Go",
	"golang.org/x/sync/errgroup.Group.TryGo",
}

// checkScopes reports each Scope that reaches a goroutine which is not its own.
func checkScopes(pass *analysis.Pass, file inspector.Cursor) {
	c := scopeCheck{pass, map[types.Object]*ast.FuncLit{}, map[token.Pos]bool{}}
	for v, value := range locals(pass.TypesInfo, file) {
		c.closures[v], _ = value.(*ast.FuncLit)
	}
	for cursor := range file.Preorder((*ast.GoStmt)(nil), (*ast.CallExpr)(nil)) {
		switch n := cursor.Node().(type) {
		case *ast.GoStmt:
			for _, part := range append([]ast.Expr{n.Call.Fun}, n.Call.Args...) {
				c.handedOver(part, "a go statement")
			}
		case *ast.CallExpr:
			if name := calleeName(pass.TypesInfo, n); slices.Contains(spawners, name) {
				c.handedOver(n.Args[len(n.Args)-1], "a callback of "+short(name))
			}
		}
	}
}

type scopeCheck struct {
	pass     *analysis.Pass
	closures map[types.Object]*ast.FuncLit // by the local variable that holds each
	seen     map[token.Pos]bool            // uses reported, and closures followed
}

// handedOver checks an expression whose value goes to another goroutine. A call
// in it still runs on this one, so of a call only the function literals count.
func (c scopeCheck) handedOver(value ast.Expr, where string) {
	ast.Inspect(value, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.CallExpr, *ast.FuncLit:
			ast.Inspect(n, func(n ast.Node) bool {
				body, ok := n.(*ast.FuncLit)
				if ok {
					c.runsElsewhere(body, where)
				}
				return !ok
			})
			return false
		}
		return c.use(n, value, where)
	})
}

// runsElsewhere checks a function that runs on another goroutine. A Scope
// declared within it is that goroutine's own.
func (c scopeCheck) runsElsewhere(f *ast.FuncLit, where string) {
	ast.Inspect(f, func(n ast.Node) bool { return c.use(n, f, where) })
}

// use reports n if it is a Scope from outside the region, and follows n if it
// names a closure from there. It returns whether to look inside n.
func (c scopeCheck) use(n, region ast.Node, where string) bool {
	v := c.root(n)
	if v == nil || region.Pos() <= v.Pos() && v.Pos() < region.End() {
		return true
	}
	if closure := c.closures[v]; closure != nil && !c.seen[closure.Pos()] {
		c.seen[closure.Pos()] = true
		c.runsElsewhere(closure, where)
	}
	if !c.isScope(n.(ast.Expr)) {
		return true
	}
	if !c.seen[n.Pos()] {
		c.seen[n.Pos()] = true
		c.pass.ReportRangef(n, "a result.Scope from outside is used in %s, where it cannot leave its Do: "+
			"hand the failure back as a value, or start a new result.Do there", where)
	}
	return false
}

// root returns the variable x of the expression x, or of x.y.z.
func (c scopeCheck) root(n ast.Node) *types.Var {
	switch n := n.(type) {
	case *ast.SelectorExpr:
		return c.root(ast.Unparen(n.X))
	case *ast.Ident:
		if v, ok := c.pass.TypesInfo.Uses[n].(*types.Var); ok && !v.IsField() {
			return v
		}
	}
	return nil
}

// isScope reports whether x is a Scope, or a method of one that is embedded.
func (c scopeCheck) isScope(x ast.Expr) bool {
	if method, ok := x.(*ast.SelectorExpr); ok && strings.HasPrefix(funcName(c.pass.TypesInfo.Uses[method.Sel]), scopeType+".") {
		return true
	}
	return baseName(c.pass.TypesInfo.TypeOf(x)) == scopeType
}

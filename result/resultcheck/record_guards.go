package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/cfg"
	"golang.org/x/tools/go/types/typeutil"
)

// isGuard reports whether rec.Method(...) does no more than keep an if's body from
// running after a failure. Failed is what the method then returns.
func isGuard(pass *analysis.Pass, rec inspector.Cursor, failed bool) bool {
	method := outermost(outermost(rec).Parent())
	if method.ParentEdgeKind() != edge.CallExpr_Fun {
		return false
	}
	for x := method.Parent(); ; x = x.Parent() {
		switch parent := x.Parent().Node().(type) {
		case *ast.ParenExpr:
		case *ast.UnaryExpr:
			failed = !failed // no other operator than ! takes a bool
		case *ast.BinaryExpr:
			if parent.Op != token.LAND || failed {
				return false
			}
		case *ast.IfStmt:
			return !failed && parent.Else == nil && goesOn(pass, x.Parent()) && !setsAnOutcome(pass.TypesInfo, parent.Body)
		default:
			return false
		}
	}
}

// goesOn reports whether the body of an if can run on into what follows it.
func goesOn(pass *analysis.Pass, ifStmt inspector.Cursor) bool {
	// In a graph of the if alone, a break, continue or goto out of it leads nowhere.
	body := &ast.BlockStmt{List: []ast.Stmt{ifStmt.Node().(*ast.IfStmt)}}
	graph := cfg.New(body, func(call *ast.CallExpr) bool {
		return typeutil.Callee(pass.TypesInfo, call) != types.Universe.Lookup("panic") && !neverReturns(calleeName(pass.TypesInfo, call))
	})
	ways := 0 // one is from the condition
	for _, block := range graph.Blocks {
		if block.Live && slices.ContainsFunc(block.Succs, func(next *cfg.Block) bool {
			return next.Kind == cfg.KindIfDone && next.Stmt == ifStmt.Node()
		}) {
			ways++
		}
	}
	return ways > 1
}

// setsAnOutcome reports whether body assigns what may tell the caller of success.
func setsAnOutcome(info *types.Info, body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		if assign, ok := n.(*ast.AssignStmt); ok && assign.Tok == token.ASSIGN && slices.ContainsFunc(assign.Lhs, func(x ast.Expr) bool {
			t := info.TypeOf(x)
			return t != nil && (containerIn(t) != "" || t == types.Typ[types.Bool] || t == types.Universe.Lookup("error").Type())
		}) {
			return true
		}
	}
	return false
}

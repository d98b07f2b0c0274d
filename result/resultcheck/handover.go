package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// spawner tells how a function runs its last argument on other goroutines.
type spawner int

const (
	once spawner = iota + 1
	sideBySide
)

var spawners = map[string]spawner{
	library + "traverse.Parallel":               sideBySide,
	library + "traverse.Policy.Parallel":        sideBySide,
	pipelineType + ".Parallel":                  sideBySide,
	"github.com/samber/lo/parallel.Map":         sideBySide,
	"github.com/samber/lo/parallel.ForEach":     sideBySide,
	"github.com/samber/lo/parallel.Times":       sideBySide,
	"github.com/samber/lo/parallel.GroupBy":     sideBySide,
	"github.com/samber/lo/parallel.PartitionBy": sideBySide,
	"sync.WaitGroup.Go":                         once,
	"golang.org/x/sync/errgroup.Group.Go":       once,
	"golang.org/x/sync/errgroup.Group.TryGo":    once,
	"time.AfterFunc":                            once,
	"context.AfterFunc":                         once,
}

// checkHandedOver reports each Scope that reaches another goroutine, a deferred closure, a callback
// that should return its error or the body of a helper's Do, and each Record that goroutines share.
func checkHandedOver(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info := pass.TypesInfo
	closures, reported := map[types.Object]*ast.FuncLit{}, map[ast.Node]bool{}
	for v, value := range locals(info, file) {
		closures[v], _ = value.(*ast.FuncLit)
	}
	report := func(x ast.Expr, format string, args ...any) {
		if !reported[x] {
			reported[x] = true
			pass.ReportRangef(x, format, args...)
		}
	}
	elsewhere := func(place inspector.Cursor, how spawner, where string, values ...ast.Expr) {
		uses := outsideUses(decls, closures, values)
		for _, use := range uses.of(scopeType) {
			report(use.x, "a result.Scope from outside is used in %s, where it cannot leave its Do: "+
				"hand the failure back as a value, or start a new result.Do there", where)
		}
		for _, use := range uses.of(recordType) {
			if !uses.locks && slices.Contains([]string{"", "Field", "Check"}, use.method) && (how == sideBySide || inLoop(place, use.v)) {
				report(use.x, "a traverse.Record from outside is used in %s, and is not safe for concurrent use: "+
					"return the failure, or use a Record of its own there", where)
			}
		}
	}

	for cursor := range file.Preorder((*ast.GoStmt)(nil), (*ast.CallExpr)(nil), (*ast.DeferStmt)(nil)) {
		switch n := cursor.Node().(type) {
		case *ast.GoStmt:
			elsewhere(cursor, once, "a go statement", append([]ast.Expr{n.Call.Fun}, n.Call.Args...)...)
		case *ast.CallExpr:
			if name := calleeName(info, n); spawners[name] != 0 {
				elsewhere(cursor, spawners[name], "a callback of "+short(name), n.Args[len(n.Args)-1])
			}
			for _, use := range outsideUses(decls, closures, callbacksThatTellOfFailure(info, n)).steps() {
				if !use.inCleanUp {
					report(use.x, "%s leaves by a panic, which %s does not see as an error: %s", use.method, nameOfCall(info, n), remedy(info, n))
				}
			}
		case *ast.DeferStmt:
			for _, use := range outsideUses(decls, closures, []ast.Expr{n.Call.Fun}).steps() {
				if use.x != ast.Unparen(n.Call.Fun) {
					report(use.x, "%s in a deferred closure cannot leave during a panic, and is lost after an earlier failure: "+
						"clean up with the Scope's Defer", use.method)
				}
			}
		}
	}
}

func remedy(info *types.Info, call *ast.CallExpr) string {
	if len(doBodies(info, call)) > 0 && typeName(info.TypeOf(call)) == resultType {
		return "take the step on the Scope that this callback is given"
	}
	return "return the error from this callback instead"
}

// callbacksThatTellOfFailure returns the arguments that are functions which return an error, or are the
// body of a Do. It returns none for a call of this library, whose functions let an exit pass.
func callbacksThatTellOfFailure(info *types.Info, call *ast.CallExpr) []ast.Expr {
	if fun := info.Types[call.Fun]; fun.IsBuiltin() || fun.IsType() || inLibrary.MatchString(calleeName(info, call)) {
		return nil
	}
	var bodies []ast.Expr
	if typeName(info.TypeOf(call)) == resultType {
		bodies = doBodies(info, call)
	}
	return slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool {
		callback, ok := info.TypeOf(arg).Underlying().(*types.Signature)
		return !ok || !isError(lastType(callback.Results())) && !slices.Contains(bodies, arg)
	})
}

package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// stage is one call of a Pipeline's method.
type stage struct {
	name string
	call *ast.CallExpr
}

// checkPipelines reports the stages of a chain whose order loses something.
func checkPipelines(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info, values := pass.TypesInfo, decls.values
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		chain := stagesOf(info, values, cursor.Node().(*ast.CallExpr))
		if len(chain) == 0 {
			continue
		}
		last, earlier := chain[len(chain)-1], chain[:len(chain)-1]
		if slices.ContainsFunc(earlier, func(s stage) bool { return s.name == "Resume" }) && usesFreshUnique(info, values, cursor) {
			pass.ReportRangef(methodName(last.call), "this rule.Unique comes after Resume, so it misses repeats of the rows of earlier runs: "+
				"move it before Resume")
		}
		if last.name != "Commit" {
			continue
		}
		risky := false
		for _, s := range earlier {
			risky = risky || mayHaveOutage(decls, s)
			if risky && s.name == "Reject" {
				pass.ReportRangef(methodName(s.call), "this Reject takes an outage of an earlier stage for bad rows, and Commit makes that final: "+
					"use RejectViolations, or mark the outage with traverse.Abort")
				break
			}
		}
	}
}

// stagesOf returns the chain that ends in x, first stage first.
func stagesOf(info *types.Info, values localValues, x ast.Expr) (chain []stage) {
	for {
		call, ok := values.resolve(info, x).(*ast.CallExpr)
		if !ok {
			break
		}
		name, ok := strings.CutPrefix(calleeName(info, call), pipelineType+".")
		if !ok {
			break
		}
		chain, x = append(chain, stage{name, call}), receiver(info, call)
	}
	slices.Reverse(chain)
	return chain
}

// methodName returns the place of a stage, since the call itself starts where its chain does.
func methodName(call *ast.CallExpr) ast.Node {
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		return method.Sel
	}
	return call
}

// usesFreshUnique reports whether a stage uses a rule.Unique that lasts for the run, and that
// no other code has shown the earlier rows.
func usesFreshUnique(info *types.Info, values localValues, place inspector.Cursor) bool {
	args := place.Node().(*ast.CallExpr).Args
	if len(args) == 0 {
		return false
	}
	callback := values.resolve(info, args[len(args)-1])
	if isUnique(info, ast.Unparen(args[len(args)-1])) {
		return true
	}
	if isUnique(info, callback) {
		callback = args[len(args)-1]
	}
	for n := range ast.Preorder(callback) {
		name, ok := n.(*ast.Ident)
		if ok && isUnique(info, values[info.Uses[name]]) && !holds(callback, info.Uses[name]) &&
			!slices.ContainsFunc(slices.Collect(usesOf(info, place, info.Uses[name])), func(use inspector.Cursor) bool {
				return use.Node().Pos() < callback.Pos() || use.Node().Pos() >= callback.End()
			}) {
			return true
		}
	}
	return false
}

// mayHaveOutage reports whether a stage can fail, uses a context, and has no Abort in it or in
// the functions of this package that it calls. An error from Bulk is an Abort already.
func mayHaveOutage(decls declarations, s stage) bool {
	if !slices.Contains([]string{"Try", "FlatMap", "Check", "Parallel"}, s.name) {
		return false
	}
	info := decls.info
	usesContext, aborts := false, false
	seen := map[types.Object]bool{}
	var search func(ast.Node)
	search = func(code ast.Node) {
		for n := range ast.Preorder(code) {
			x, ok := n.(ast.Expr)
			usesContext = usesContext || ok && isContext(info, x)
			name, ok := n.(*ast.Ident)
			if !ok || seen[info.Uses[name]] {
				continue
			}
			used := info.Uses[name]
			seen[used] = true
			aborts = aborts || funcName(used) == library+"traverse.Abort"
			if body, ok := decls.bodyOf(name); ok {
				search(body.Node())
			}
		}
	}
	search(s.call.Args[len(s.call.Args)-1])
	return usesContext && !aborts
}

package resultcheck

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkUnique reports each rule.Unique that is given only one value.
func checkUnique(pass *analysis.Pass, file inspector.Cursor) {
	info := pass.TypesInfo
	checksOneValue := func(check inspector.Cursor) bool {
		check = outermost(check)
		call, ok := check.Parent().Node().(*ast.CallExpr)
		return ok && (check.ParentEdgeKind() == edge.CallExpr_Fun || calleeName(info, call) == resultType+".Check")
	}
	isUnique := func(x ast.Node) bool {
		call, ok := x.(*ast.CallExpr)
		return ok && calleeName(info, call) == library+"traverse/rule.Unique"
	}
	report := func(call ast.Node) {
		pass.ReportRangef(call, "this rule.Unique sees only one value, so it never fails: make it once, outside the loop or callback")
	}

	for call := range file.Preorder((*ast.CallExpr)(nil)) {
		if isUnique(call.Node()) && checksOneValue(call) {
			report(call.Node())
		}
	}
	for v, value := range locals(info, file) {
		if isUnique(value) {
			made, _ := file.FindNode(value)
			uses := slices.Collect(usesOf(info, made, v))
			if len(uses) == 1 && checksOneValue(uses[0]) && !runsAgain(uses[0], made) {
				report(value)
			}
		}
	}
}

// runsAgain reports whether use is in the body of a loop or a function literal, and made is not.
func runsAgain(use, made inspector.Cursor) bool {
	for around := range use.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		loop, isFor := around.Node().(*ast.ForStmt)
		return !around.Contains(made) || isFor && made.Node().Pos() < loop.Body.Pos()
	}
	return false
}

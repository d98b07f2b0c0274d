package resultcheck

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// checkDropped reports each call whose container nothing takes.
func checkDropped(pass *analysis.Pass, file inspector.Cursor) {
	for stmt := range file.Preorder((*ast.ExprStmt)(nil), (*ast.GoStmt)(nil), (*ast.DeferStmt)(nil)) {
		switch stmt := stmt.Node().(type) {
		case *ast.ExprStmt:
			if call, ok := ast.Unparen(stmt.X).(*ast.CallExpr); ok {
				checkCall(pass, call, "is dropped: use it, or assign it to _")
			}
		case *ast.GoStmt:
			checkCall(pass, stmt.Call, "is dropped by go: call it in a function literal, and use it there")
		case *ast.DeferStmt:
			checkCall(pass, stmt.Call, "is dropped by defer: call it in a function literal, and use it there")
		}
	}
}

func checkCall(pass *analysis.Pass, call *ast.CallExpr, complaint string) {
	container := containerIn(pass.TypesInfo.TypeOf(call))
	if container == "" {
		return
	}
	switch whatIf, whatIfNot := closingRun(pass.TypesInfo, call, container); {
	case whatIfNot, whatIf && container != resultType:
		// Its effects were the point.
	case whatIf:
		pass.ReportRangef(call, "the failure of this result.Result is lost: add WhatIfNot, or assign it to _")
	default:
		pass.ReportRangef(call, "the %s from this call %s", short(container), complaint)
	}
}

// containerIn returns the name of the first container among a call's results.
func containerIn(t types.Type) string {
	if results, ok := t.(*types.Tuple); ok {
		for v := range results.Variables() {
			if name := containerIn(v.Type()); name != "" {
				return name
			}
		}
	}
	switch name := typeName(t); name {
	case resultType, optionType, eitherType:
		return name
	}
	return ""
}

// closingRun tells which of WhatIf and WhatIfNot a chain ends in.
func closingRun(info *types.Info, call *ast.CallExpr, container string) (whatIf, whatIfNot bool) {
	for call != nil {
		switch calleeName(info, call) {
		case container + ".WhatIf":
			whatIf = true
		case container + ".WhatIfNot":
			whatIfNot = true
		default:
			return whatIf, whatIfNot
		}
		method := ast.Unparen(call.Fun).(*ast.SelectorExpr)
		receiver := method.X
		if info.Selections[method].Kind() == types.MethodExpr {
			receiver = call.Args[0]
		}
		call, _ = ast.Unparen(receiver).(*ast.CallExpr)
	}
	return whatIf, whatIfNot
}

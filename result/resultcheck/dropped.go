package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkDropped reports each statement whose container nothing takes.
func checkDropped(pass *analysis.Pass, file inspector.Cursor) {
	for cursor := range file.Preorder((*ast.ExprStmt)(nil), (*ast.GoStmt)(nil), (*ast.DeferStmt)(nil)) {
		switch stmt := cursor.Node().(type) {
		case *ast.ExprStmt:
			switch x := ast.Unparen(stmt.X).(type) {
			case *ast.CallExpr:
				checkCall(pass, cursor, x, "is dropped: use it, or assign it to _")
			case *ast.UnaryExpr:
				if x.Op == token.ARROW && typeName(pass.TypesInfo.TypeOf(x)) == resultType {
					pass.ReportRangef(x, "the result.Result from this channel is dropped: use it, or assign it to _")
				}
			}
		case *ast.GoStmt:
			checkCall(pass, cursor, stmt.Call, "is dropped by go: call it in a function literal, and use it there")
		case *ast.DeferStmt:
			checkCall(pass, cursor, stmt.Call, "is dropped by defer: call it in a function literal, and use it there")
		}
	}
}

var (
	// takers have dealt with the failure, and give the value that is left.
	takers = []string{recordType + ".Field", scopeType + ".Bind", scopeType + ".Try", resultType + ".MustGet"}
	// ignorers end a chain with no way to see the failure.
	ignorers = []string{resultType + ".OrZero", resultType + ".Otherwise", resultType + ".IsOk", resultType + ".IsErr"}
)

const unreadEither = "is never read, and a Left does not fail the Do: Fold it, or make the refusal an error"

func isBindOrTry(callee string) bool {
	return callee == scopeType+".Bind" || callee == scopeType+".Try"
}

// isStep reports whether a method of Scope can leave with an error that it is given.
func isStep(callee string) bool { return isBindOrTry(callee) || callee == scopeType+".Check" }

func isDeferOrUndo(callee string) bool {
	return callee == scopeType+".Defer" || callee == scopeType+".Undo"
}

func checkCall(pass *analysis.Pass, stmt inspector.Cursor, call *ast.CallExpr, complaint string) {
	info := pass.TypesInfo
	callee, container := calleeName(info, call), containerIn(info.TypeOf(call))
	switch {
	case slices.Contains(ignorers, callee), isResultMethod(callee, "Err", "Get"):
		switch run, _ := closingRun(info, receiver(info, call), resultType, "WhatIf", "WhatIfNot"); {
		case run["WhatIfNot"]:
		case slices.Contains(ignorers, callee):
			pass.ReportRangef(call, "%s loses the failure of this result.Result: handle it with WhatIfNot, or assign the Result to _", short(callee)[len("result.Result."):])
		default:
			pass.ReportRangef(call, "the error of this result.Result is dropped: return it, test it, or assign it to _")
		}
		return
	case callee == optionType+".Otherwise", callee == optionType+".OrZero":
		pass.ReportRangef(call, "the value from %s is dropped: assign it, since the call changes nothing by itself", callee[len(optionType)+1:])
		return
	case callee == scopeType+".Wrap":
		pass.ReportRangef(call, "this Wrap labels nothing, as it leaves its Scope unchanged: call Bind, Try, Check, Defer or Undo on what it returns")
		return
	case container == eitherType && isBindOrTry(callee):
		pass.ReportRangef(call, "the either.Either from this call %s", unreadEither)
		return
	case container == optionType && isBindOrTry(callee):
		pass.ReportRangef(call, "the option.Option from this call is never read, and None does not fail the Do: bind its OkOr, or assign it to _")
		return
	case container == "", slices.Contains(takers, callee) && (container == optionType || container == eitherType):
		return
	case container == pipelineType:
		pass.ReportRangef(call, "this traverse.Pipeline is never run: end it with Each, Batches, Commit or Partition")
		return
	}

	switch run, _ := closingRun(info, call, container, "WhatIf", "WhatIfNot"); {
	case run["WhatIfNot"], run["WhatIf"] && container != resultType:
		// Its effects were the point.
	case !run["WhatIf"]:
		pass.ReportRangef(call, "the %s from this call %s", short(container), complaint)
	case !keptElsewhere(info, stmt, call):
		pass.ReportRangef(call, "the failure of this result.Result is lost: add WhatIfNot, or assign it to _")
	}
}

// containerIn returns the name of the first container among a call's results.
func containerIn(t types.Type) string {
	if t == nil {
		return ""
	}
	switch name := typeName(t); name {
	case resultType, optionType, eitherType, pipelineType:
		return name
	}
	switch t := t.Underlying().(type) {
	case *types.Tuple:
		for v := range t.Variables() {
			if name := containerIn(v.Type()); name != "" {
				return name
			}
		}
	case *types.Slice, *types.Array, *types.Map:
		if typeName(t.(interface{ Elem() types.Type }).Elem()) == resultType {
			return "list of result.Result"
		}
	}
	return ""
}

// closingRun tells which of those methods a chain ends in, and what comes before.
func closingRun(info *types.Info, x ast.Expr, container string, methods ...string) (run map[string]bool, before ast.Expr) {
	run = map[string]bool{}
	for {
		call, ok := ast.Unparen(x).(*ast.CallExpr)
		if !ok {
			return run, ast.Unparen(x)
		}
		i := slices.IndexFunc(methods, func(method string) bool { return calleeName(info, call) == container+"."+method })
		if i < 0 {
			return run, call
		}
		run[methods[i]], x = true, receiver(info, call)
	}
}

// receiver returns that of a call of a method.
func receiver(info *types.Info, call *ast.CallExpr) ast.Expr {
	fun := ast.Unparen(call.Fun)
	if instance, ok := fun.(*ast.IndexExpr); ok {
		fun = ast.Unparen(instance.X)
	}
	method, ok := fun.(*ast.SelectorExpr)
	if !ok {
		return nil
	}
	if selection := info.Selections[method]; selection != nil && selection.Kind() == types.MethodExpr {
		return call.Args[0]
	}
	return method.X
}

// origin returns what a chain gets its failure from: these steps add none.
func origin(info *types.Info, chain ast.Expr) ast.Expr {
	_, start := closingRun(info, chain, resultType, "WhatIf", "Map", "MapIf", "MapErr", "Wrap")
	return start
}

// keptElsewhere reports whether the failure of a chain is that of a Result which
// other code can still see.
func keptElsewhere(info *types.Info, stmt inspector.Cursor, chain ast.Expr) bool {
	switch start := origin(info, chain).(type) {
	case *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr:
		return true
	case *ast.Ident:
		v, _ := info.Uses[start].(*types.Var)
		if v == nil || v.Kind() == types.PackageVar || v.Kind() == types.ResultVar {
			return true
		}
		for use := range usesOf(info, stmt, v) {
			if use.ParentEdgeKind() != edge.AssignStmt_Lhs && !startsAnEffect(info, use) {
				return true
			}
		}
	}
	return false
}

// startsAnEffect reports whether use starts a statement that never looks at its failure.
func startsAnEffect(info *types.Info, use inspector.Cursor) bool {
	for stmt := range use.Enclosing((*ast.ExprStmt)(nil)) {
		return origin(info, stmt.Node().(*ast.ExprStmt).X) == use.Node()
	}
	return false
}

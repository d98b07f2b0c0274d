package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkInnerFailures reports each call that makes a Result of an error or of a Result,
// where the code then asks only about the outer failure.
func checkInnerFailures(pass *analysis.Pass, file inspector.Cursor) {
	info := pass.TypesInfo
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		inner := valueType(info.TypeOf(call))
		isResult := inner != nil && typeName(inner) == resultType
		if !isResult && !isError(inner) {
			continue
		}
		callee := calleeName(info, call)
		if keepsValue(callee) || showsValue(callee) || cannotFailInside(info, call) || !ignoresValue(info, cursor, isResult, map[types.Object]bool{}) {
			continue
		}
		switch {
		case isResult:
			pass.ReportRangef(call, "the Result inside this result.Result is never read, so its failure is lost: use FlatMap or Bind, or result.Flatten")
		case callee == library+"result.Do":
			pass.ReportRangef(call, "the error that this Do's body returns is a value, and is never read: give it to the Scope's Check")
		default:
			pass.ReportRangef(call, "the error inside this result.Result is a value, and is never read: use Check instead of Map, or read it")
		}
	}
}

// valueType returns the T of a Result[T], and nil for any other type.
func valueType(t types.Type) types.Type {
	if t == nil || typeName(t) != resultType {
		return nil
	}
	return types.Unalias(t).(*types.Named).TypeArgs().At(0)
}

// isError reports whether t is an error that can be nil, as the outcome of a check is.
func isError(t types.Type) bool {
	if t == nil {
		return false
	}
	_, isPointer := t.Underlying().(*types.Pointer)
	return (isPointer || types.IsInterface(t)) && types.AssignableTo(t, types.Universe.Lookup("error").Type())
}

// keepsValue reports whether a method passes a Result's value on without showing it to anyone.
func keepsValue(method string) bool {
	return isResultMethod(method, "MapErr", "Wrap", "WhatIfNot", "Or", "OrFunc", "RecoverIs", "RecoverAs")
}

// showsValue reports whether a method passes the value on after a callback has read it.
func showsValue(method string) bool {
	return isResultMethod(method, "Check", "Ensure", "WhatIf", "MapIf")
}

func isResultMethod(method string, names ...string) bool {
	name, ok := strings.CutPrefix(method, resultType+".")
	return ok && slices.Contains(names, name)
}

// cannotFailInside reports whether the call makes a failure, or takes its value from a
// function literal that returns only nil.
func cannotFailInside(info *types.Info, call *ast.CallExpr) bool {
	switch calleeName(info, call) {
	case library + "result.Err", library + "result.Errorf":
		return true
	case library + "result.Do", resultType + ".Map":
		body, ok := ast.Unparen(call.Args[len(call.Args)-1]).(*ast.FuncLit)
		return ok && !slices.ContainsFunc(returnsIn(body.Body), func(stmt *ast.ReturnStmt) bool {
			return len(stmt.Results) != 1 || !info.Types[stmt.Results[0]].IsNil()
		})
	}
	return false
}

// ignoresValue reports whether all that is done with the Result x leaves its value unread.
// A Result that is dropped as a statement is left to checkDropped.
func ignoresValue(info *types.Info, x inspector.Cursor, isResult bool, followed map[types.Object]bool) bool {
	x = outermost(x)
	if v := variableGiven(info, x); v != nil {
		if followed[v] {
			return true
		}
		followed[v] = true
		for use := range usesOf(info, x, v) {
			if use.ParentEdgeKind() != edge.AssignStmt_Lhs && !ignoresValue(info, use, isResult, followed) {
				return false
			}
		}
		return true
	}

	call := x.Parent()
	if x.ParentEdgeKind() == edge.SelectorExpr_X && call.ParentEdgeKind() == edge.CallExpr_Fun {
		call = call.Parent()
	} else if x.ParentEdgeKind() != edge.CallExpr_Args {
		return false
	}
	switch callee := calleeName(info, call.Node().(*ast.CallExpr)); {
	case isResultMethod(callee, "Err", "IsOk", "IsErr"):
		return true
	case callee == resultType+".Get":
		assign, ok := outermost(call).Parent().Node().(*ast.AssignStmt)
		return ok && isBlank(assign.Lhs[0])
	case slices.Contains(takers, callee):
		return !isResult && outermost(call).ParentEdgeKind() == edge.ExprStmt_X
	default:
		return keepsValue(callee) && ignoresValue(info, call, isResult, followed)
	}
}

// variableGiven returns the local variable that x is assigned to, if any.
func variableGiven(info *types.Info, x inspector.Cursor) *types.Var {
	var target ast.Expr
	switch parent := x.Parent().Node().(type) {
	case *ast.AssignStmt:
		if x.ParentEdgeKind() == edge.AssignStmt_Rhs {
			target = parent.Lhs[x.ParentEdgeIndex()]
		}
	case *ast.ValueSpec:
		target = parent.Names[x.ParentEdgeIndex()]
	}
	if name, ok := target.(*ast.Ident); ok && !isBlank(name) {
		if v, ok := info.ObjectOf(name).(*types.Var); ok && v.Kind() == types.LocalVar {
			return v
		}
	}
	return nil
}

func isBlank(x ast.Expr) bool {
	name, ok := x.(*ast.Ident)
	return ok && name.Name == "_"
}

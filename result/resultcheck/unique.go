package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkUnique reports each rule.Unique that is given only one value, or that compares
// an address inside a struct.
func checkUnique(pass *analysis.Pass, file inspector.Cursor) {
	info := pass.TypesInfo
	checksOneValue := func(check inspector.Cursor) bool {
		check = outermost(check)
		call, ok := check.Parent().Node().(*ast.CallExpr)
		return ok && (check.ParentEdgeKind() == edge.CallExpr_Fun || calleeName(info, call) == resultType+".Check")
	}
	report := func(call ast.Node) {
		pass.ReportRangef(call, "this rule.Unique sees only one value, so it never fails: make it once, outside the loop or callback")
	}

	for call := range file.Preorder((*ast.CallExpr)(nil)) {
		if !isUnique(info, call.Node()) {
			continue
		}
		if checksOneValue(call) {
			report(call.Node())
		}
		t := info.TypeOf(call.Node().(ast.Expr)).(*types.Signature).Params().At(0).Type()
		if _, isPointer := t.Underlying().(*types.Pointer); !isPointer && holdsAddress(t) {
			pass.ReportRangef(call.Node(), "%s holds a pointer that rule.Unique compares by its address, so it takes equal values for different ones: "+
				"check a key without one, such as the value's text", types.TypeString(t, (*types.Package).Name))
		}
	}
	for v, value := range locals(info, file) {
		if isUnique(info, value) {
			made, _ := file.FindNode(value)
			uses := slices.Collect(usesOf(info, made, v))
			if len(uses) == 1 && checksOneValue(uses[0]) && !runsAgain(uses[0], made) {
				report(value)
			}
		}
	}
}

func isUnique(info *types.Info, x ast.Node) bool {
	call, ok := x.(*ast.CallExpr)
	return ok && calleeName(info, call) == rulePackage+"Unique"
}

// holdsAddress reports whether Unique compares some pointer in t by its address. It passes over
// a handle, which is the same for equal values.
func holdsAddress(t types.Type) bool {
	switch inner := t.Underlying().(type) {
	case *types.Pointer:
		return !goesByValue(inner.Elem())
	case *types.Array:
		return holdsAddress(inner.Elem())
	case *types.Struct:
		return !goesByValue(t) && typeName(t) != "unique.Handle" &&
			slices.ContainsFunc(slices.Collect(inner.Fields()), func(field *types.Var) bool { return holdsAddress(field.Type()) })
	}
	return false
}

// goesByValue reports whether t is a plain value, a time, a URL or a number with a Cmp.
func goesByValue(t types.Type) bool {
	switch inner := t.Underlying().(type) {
	case *types.Array:
		return goesByValue(inner.Elem())
	case *types.Struct:
		compare, index, _ := types.LookupFieldOrMethod(t, true, nil, "Cmp")
		isTime := inner.NumFields() > 0 && inner.Field(0).Pkg().Path() == "time"
		return isTime || typeName(t) == "net/url.URL" || compare != nil && len(index) == 1 // a method of its own, and no promoted one
	}
	_, isBasic := t.Underlying().(*types.Basic)
	return isBasic
}

// runsAgain reports whether use is in the body of a loop or a function literal, and made is not.
func runsAgain(use, made inspector.Cursor) bool {
	for around := range use.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		loop, isFor := around.Node().(*ast.ForStmt)
		return !around.Contains(made) || isFor && made.Node().Pos() < loop.Body.Pos()
	}
	return false
}

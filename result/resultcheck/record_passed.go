package resultcheck

import (
	"go/ast"
	"go/constant"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// checkPassed reports each name given to Passed under which its Record can have no failure.
func checkPassed(pass *analysis.Pass, file inspector.Cursor) {
	info := pass.TypesInfo
	for v, value := range locals(info, file) {
		_, isLiteral := value.(*ast.CompositeLit)
		if baseName(v.Type()) != recordType || value != nil && !isLiteral && !allocates(info, value) {
			continue
		}
		declared, _ := file.FindByPos(v.Pos(), v.Pos())
		if _, isVar := declared.Parent().Node().(*ast.ValueSpec); value == nil && !isVar {
			continue // it comes from a call or a range, and may have failures already
		}
		given, asked := namesOf(info, declared, v)
		for _, arg := range asked {
			if name, ok := constantText(info, arg); ok && !given[name] {
				pass.ReportRangef(arg, "%s has no field %q, so Passed is always true for it: use one of %q", v.Name(), name, slices.Sorted(maps.Keys(given)))
			}
		}
	}
}

// namesOf returns the names that a Record is given, and the arguments of its calls of
// Passed. It returns nothing unless it knows every name.
func namesOf(info *types.Info, place inspector.Cursor, rec *types.Var) (given map[string]bool, asked []ast.Expr) {
	given = map[string]bool{}
	for use := range usesOf(info, place, rec) {
		method, selector := selected(info, use), outermost(use).Parent()
		if method == "" || selector.ParentEdgeKind() != edge.CallExpr_Fun {
			return nil, nil // it is handed on
		}
		switch call := selector.Parent().Node().(*ast.CallExpr); method {
		case recordType + ".Passed":
			asked = append(asked, call.Args...)
		case recordType + ".Field", recordType + ".Check":
			// Under "", the failures of another Record bring their own names.
			name, ok := constantText(info, call.Args[0])
			if !ok || name == "" && !isOneFailure(info, call.Args[1]) {
				return nil, nil
			}
			given[name] = true
		}
	}
	return given, asked
}

func constantText(info *types.Info, x ast.Expr) (string, bool) {
	if value := info.Types[x].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	return "", false
}

// isOneFailure reports whether err is plainly no list: a Violation, a new error, or a rule's outcome.
func isOneFailure(info *types.Info, err ast.Expr) bool {
	call, ok := ast.Unparen(err).(*ast.CallExpr)
	if !ok {
		return baseName(info.TypeOf(err)) == rulePackage+"Violation"
	}
	if rule, ok := ast.Unparen(call.Fun).(*ast.CallExpr); ok {
		return strings.HasPrefix(calleeName(info, rule), rulePackage)
	}
	return calleeName(info, call) == "errors.New" || calleeName(info, call) == "fmt.Errorf"
}

package resultcheck

import (
	"go/ast"
	"go/constant"
	"time"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// checkTimeLayouts reports each call of rule.Time with two constant layouts that read one text as two dates.
func checkTimeLayouts(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info := pass.TypesInfo
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if calleeName(info, call) != rulePackage+"Time" {
			continue
		}
		args := call.Args[1:]
		if call.Ellipsis.IsValid() {
			args = elementsOf(decls, args[0])
		}
		var layouts []string
		for _, arg := range args {
			if value := info.Types[arg].Value; value != nil {
				layouts = append(layouts, constant.StringVal(value))
			}
		}
		if a, b, text := ambiguity(layouts); text != "" {
			pass.ReportRangef(call, "the layouts %q and %q read %s as two different dates, and the first that fits wins in silence: "+
				"settle on one layout for the whole input", a, b, text)
		}
	}
}

// elementsOf returns those of a slice literal, or of the one with which a variable starts.
func elementsOf(decls declarations, list ast.Expr) []ast.Expr {
	list = decls.values.resolve(decls.info, list)
	if name, ok := list.(*ast.Ident); ok {
		for _, global := range decls.info.InitOrder {
			if global.Lhs[0] == decls.info.Uses[name] {
				list = global.Rhs
			}
		}
	}
	if literal, ok := list.(*ast.CompositeLit); ok {
		return literal.Elts
	}
	return nil
}

// ambiguity returns two of the layouts, and a text that they read as different dates, if there is one.
func ambiguity(layouts []string) (first, second, text string) {
	sample := time.Date(2010, 11, 12, 10, 11, 12, 0, time.UTC) // each part could be any other
	for i, a := range layouts {
		for _, b := range layouts[i+1:] {
			for _, text := range []string{sample.Format(a), sample.Format(b)} {
				byA, errA := time.Parse(a, text)
				byB, errB := time.Parse(b, text)
				if errA == nil && errB == nil && byA.Format(time.DateOnly) != byB.Format(time.DateOnly) {
					return a, b, text
				}
			}
		}
	}
	return "", "", ""
}

package resultcheck

import (
	"go/ast"
	"go/types"
	"regexp"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

var rollback = regexp.MustCompile(`^(database/sql|github\.com/jackc/pgx(/v\d+)?(/pgxpool)?)\.Tx\.Rollback$`)

// checkRollback reports each Defer or Undo that would take on the error of a Rollback.
func checkRollback(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info := pass.TypesInfo
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if isDeferOrUndo(calleeName(info, call)) && returnsRollback(info, decls.values.resolve(info, call.Args[len(call.Args)-1])) {
			pass.ReportRangef(call, "Rollback fails once its transaction has ended, and that would become this Do's failure: "+
				"write a plain defer tx.Rollback() instead")
		}
	}
}

// returnsRollback reports whether f is a Rollback, or a literal that returns one's error
// without a condition.
func returnsRollback(info *types.Info, f ast.Expr) bool {
	switch f := f.(type) {
	case *ast.SelectorExpr:
		return rollback.MatchString(funcName(info.Uses[f.Sel]))
	case *ast.FuncLit:
		if returns := returnsIn(f.Body); len(returns) == 1 && len(returns[0].Results) == 1 {
			call, ok := ast.Unparen(returns[0].Results[0]).(*ast.CallExpr)
			return ok && rollback.MatchString(calleeName(info, call))
		}
	}
	return false
}

// returnsIn returns the return statements of a body, without those of the functions in it.
func returnsIn(body *ast.BlockStmt) (returns []*ast.ReturnStmt) {
	ast.Inspect(body, func(n ast.Node) bool {
		if stmt, ok := n.(*ast.ReturnStmt); ok {
			returns = append(returns, stmt)
		}
		_, isFunc := n.(*ast.FuncLit)
		return !isFunc
	})
	return returns
}

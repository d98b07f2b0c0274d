package resultcheck

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

var (
	// testsForNil take an error as their last argument, and succeed if that is nil.
	testsForNil = []string{library + "result.Of", scopeType + ".Try", scopeType + ".Check", recordType + ".Check"}
	// passesNilOn do so too, but are often given an error that was just made.
	passesNilOn = []string{library + "traverse.ErrorAt", library + "traverse.Abort"}
)

// checkTypedNils reports each call's result of a concrete error type that becomes an error
// unchecked. As an error, a nil pointer is not nil.
func checkTypedNils(pass *analysis.Pass, file inspector.Cursor, decls declarations) {
	info := pass.TypesInfo
	for cursor := range file.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		callee := calleeName(info, call)
		if !slices.Contains(testsForNil, callee) && !slices.Contains(passesNilOn, callee) {
			continue
		}
		arg := call.Args[len(call.Args)-1]
		t, source := lastType(info.TypeOf(arg)), uncheckedSource(info, cursor, arg)
		if source == nil || !isConcreteAndNillable(t) {
			continue
		}
		verdict := decls.nilness(source, map[inspector.Cursor]bool{})
		if verdict == unknown {
			// A constructor has one result. It would fail every time, so it stands under a condition.
			_, hasValueToo := info.TypeOf(source).(*types.Tuple)
			if hasValueToo || slices.Contains(testsForNil, callee) && !endsABranch(cursor) && !constructor.MatchString(calleeName(info, source)) {
				verdict = mayBeNil
			}
		}
		if verdict == mayBeNil {
			pass.ReportRangef(arg, "a nil %s is not a nil error, so a success here would count as a failure: "+
				"compare it with nil first, or have the function return error", types.TypeString(t, (*types.Package).Name))
		}
	}
}

var constructor = regexp.MustCompile(`(?i)\.(new|make)\w*$`)

func lastType(t types.Type) types.Type {
	if tuple, ok := t.(*types.Tuple); ok && tuple.Len() > 0 {
		return tuple.At(tuple.Len() - 1).Type()
	}
	return t
}

func isConcreteAndNillable(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Slice, *types.Map, *types.Signature:
		return true
	}
	return false
}

// uncheckedSource returns the call that x is, or whose last result is in the variable x. It returns
// nil if the code compares that variable with anything, or takes its length.
func uncheckedSource(info *types.Info, place inspector.Cursor, x ast.Expr) (source *ast.CallExpr) {
	switch x := ast.Unparen(x).(type) {
	case *ast.CallExpr:
		source = x
	case *ast.Ident:
		for id := range enclosingDeclaration(place).Preorder((*ast.Ident)(nil)) {
			if info.ObjectOf(id.Node().(*ast.Ident)) != info.Uses[x] {
				continue
			}
			switch parent := id.Parent().Node().(type) {
			case *ast.BinaryExpr, *ast.SwitchStmt:
				return nil
			case *ast.CallExpr:
				if info.Types[parent.Fun].IsBuiltin() {
					return nil
				}
			case *ast.AssignStmt:
				if parent.Lhs[len(parent.Lhs)-1] == id.Node() && parent.End() < x.Pos() {
					source, _ = ast.Unparen(parent.Rhs[len(parent.Rhs)-1]).(*ast.CallExpr)
				}
			}
		}
	}
	if source == nil || info.Types[source.Fun].IsType() || info.Types[source.Fun].IsBuiltin() {
		return nil
	}
	return source
}

// endsABranch reports whether a call is in the last statement of an if or a case, a return aside.
func endsABranch(call inspector.Cursor) bool {
	stmt := enclosingStatement(call)
	if next, ok := stmt.NextSibling(); ok {
		switch next.Node().(type) {
		case *ast.ReturnStmt, *ast.BranchStmt:
		default:
			return false
		}
	}
	switch stmt.Parent().ParentEdgeKind() {
	case edge.IfStmt_Body, edge.IfStmt_Else:
		return true
	}
	return stmt.ParentEdgeKind() == edge.CaseClause_Body || stmt.ParentEdgeKind() == edge.CommClause_Body
}

// nilness is what the source tells of a value. For several values, the greatest holds.
type nilness int

const (
	neverNil nilness = iota
	unknown
	mayBeNil
)

// nilness judges an expression, or the last result of a call.
func (d declarations) nilness(x ast.Expr, followed map[inspector.Cursor]bool) (verdict nilness) {
	switch x := d.values.resolve(d.info, x).(type) {
	case *ast.CompositeLit, *ast.UnaryExpr, *ast.FuncLit:
		return neverNil
	case *ast.Ident:
		if d.info.Types[x].IsNil() {
			return mayBeNil
		}
	case *ast.CallExpr:
		if builtin, ok := typeutil.Callee(d.info, x).(*types.Builtin); ok && (builtin.Name() == "new" || builtin.Name() == "make") {
			return neverNil
		}
		body, ok := d.bodyOf(x.Fun)
		if !ok {
			break
		}
		if followed[body] {
			return neverNil
		}
		followed[body] = true
		for _, stmt := range returnsIn(body.Node().(*ast.BlockStmt)) {
			if len(stmt.Results) == 0 {
				return unknown
			}
			verdict = max(verdict, d.nilness(stmt.Results[len(stmt.Results)-1], followed))
		}
		return verdict
	}
	return unknown
}

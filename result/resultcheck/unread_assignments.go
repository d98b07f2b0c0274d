package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

func (f flow) noteAssignment(name *ast.Ident, value ast.Expr) {
	f.written[name] = true
	v, _ := f.pass.TypesInfo.ObjectOf(name).(*types.Var)
	if v == nil || name.Name == "_" {
		return
	}
	call, _ := ast.Unparen(value).(*ast.CallExpr)
	isBound := call != nil && isBindOrTry(calleeName(f.pass.TypesInfo, call))
	if t := typeName(v.Type()); t != resultType && t != pipelineType && (t != eitherType || !isBound) {
		return
	}
	switch value := ast.Unparen(value).(type) {
	case *ast.CallExpr:
		if calleeName(f.pass.TypesInfo, value) != library+"result.Ok" {
			f.assigned[name] = value
		}
	case *ast.UnaryExpr: // from a channel
		f.assigned[name] = value
	}
}

// checkAssignment reports a value that no path reads. A variable that a closure or
// a pointer shares is stored to memory, which counts as a use.
func (f flow) checkAssignment(ref *ssa.DebugRef) {
	name, _ := ref.Expr.(*ast.Ident)
	if f.assigned[name] == nil || ref.IsAddr || f.isRead(ref.X, map[ssa.Value]bool{}) {
		return
	}
	if typeName(ref.X.Type()) == pipelineType {
		f.pass.ReportRangef(name, "the traverse.Pipeline assigned to %s is never run: end it with Each, Batches, Commit or Partition", name.Name)
	} else if typeName(ref.X.Type()) == eitherType {
		f.pass.ReportRangef(name, "the either.Either assigned to %s %s", name.Name, unreadEither)
	} else if run, _ := closingRun(f.pass.TypesInfo, f.assigned[name], resultType, "WhatIf", "WhatIfNot"); !run["WhatIfNot"] {
		f.pass.ReportRangef(name, "the result.Result assigned to %s is never read: test it before it is overwritten, or assign it to _", name.Name)
	}
}

func (f flow) isRead(v ssa.Value, seen map[ssa.Value]bool) bool {
	if seen[v] {
		return false
	}
	seen[v] = true
	return v.Referrers() == nil || slices.ContainsFunc(*v.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Phi:
			return f.isRead(user, seen)
		case *ssa.DebugRef: // all that is left of _ = r
			name, ok := user.Expr.(*ast.Ident)
			return ok && !f.written[name]
		}
		return true
	})
}

package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/cfg"
)

// stepMayFollow reports whether a step can follow a call in the body of a Do, other than one that takes its result.
func (d declarations) stepMayFollow(cursor, body inspector.Cursor) bool {
	call := cursor.Node()
	own, later := codeFrom(body.Node().(*ast.FuncLit).Body, call)
	outcome := outcomeVariable(d.info, own)
	takesResult := func(step *ast.CallExpr) (found bool) {
		ast.Inspect(step, func(n ast.Node) bool {
			name, _ := n.(*ast.Ident)
			inner, _ := n.(*ast.CallExpr)
			found = found || n == call || outcome != nil && d.info.Uses[name] == outcome
			return inner == nil || inner == step || !d.mayTakeStep(inner)
		})
		return found && isStep(calleeName(d.info, step))
	}

	isRepeated := slices.Contains(later, own)
	for _, code := range append(later, own) {
		for n := range ast.Preorder(code) {
			step, ok := n.(*ast.CallExpr)
			if ok && d.mayTakeStep(step) && (isRepeated || (code != own || step.End() > call.End()) && !takesResult(step)) {
				return true
			}
		}
	}
	return false
}

// codeFrom returns the statement or condition of a body that holds a call, and all that can run after it.
func codeFrom(body *ast.BlockStmt, call ast.Node) (own ast.Node, later []ast.Node) {
	var next []*cfg.Block
	for _, block := range cfg.New(body, func(*ast.CallExpr) bool { return true }).Blocks {
		for i, n := range block.Nodes {
			if n.Pos() <= call.Pos() && call.End() <= n.End() {
				own, later, next = n, slices.Clone(block.Nodes[i+1:]), slices.Clone(block.Succs)
			}
		}
	}
	for seen := map[*cfg.Block]bool{}; len(next) > 0; next = next[1:] {
		if block := next[0]; !seen[block] {
			seen[block] = true
			later, next = append(later, block.Nodes...), append(next, block.Succs...)
		}
	}
	return own, later
}

// outcomeVariable returns the last variable that a statement assigns, if that is an error or a Result.
func outcomeVariable(info *types.Info, stmt ast.Node) types.Object {
	var last *ast.Ident
	switch stmt := stmt.(type) {
	case *ast.AssignStmt:
		last, _ = stmt.Lhs[len(stmt.Lhs)-1].(*ast.Ident)
	case *ast.ValueSpec:
		last = stmt.Names[len(stmt.Names)-1]
	}
	if v := info.ObjectOf(last); v != nil && (isError(v.Type()) || typeName(v.Type()) == resultType) {
		return v
	}
	return nil
}

// mayTakeStep reports whether a call is a step, or involves a Scope, a struct that has one, or a closure that uses one.
func (d declarations) mayTakeStep(call *ast.CallExpr) bool {
	if callee := calleeName(d.info, call); strings.HasPrefix(callee, scopeType+".") {
		return isStep(callee)
	}
	return slices.ContainsFunc(append([]ast.Expr{call.Fun, receiver(d.info, call)}, call.Args...), func(x ast.Expr) bool {
		switch t := d.info.TypeOf(x); t.(type) {
		case nil:
			return false
		case *types.Signature:
			value := d.values.resolve(d.info, x)
			return value != x && slices.ContainsFunc(slices.Collect(ast.Preorder(value)), func(n ast.Node) bool {
				name, ok := n.(*ast.Ident)
				return ok && scopeNamed(d.info, name) != nil
			})
		default:
			return holdsAScope(t)
		}
	})
}

// holdsAScope reports whether t is a Scope, or a struct with one as a field, or a pointer to either.
func holdsAScope(t types.Type) bool {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, ok := t.Underlying().(*types.Struct)
	return isScope(t) || ok && slices.ContainsFunc(slices.Collect(fields.Fields()), func(v *types.Var) bool { return isScope(v.Type()) })
}

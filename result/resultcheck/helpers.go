package resultcheck

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A helper is a function that takes a Scope, or that runs the body of a Do. To learn what one does, the
// analyzer reads its source and follows its calls. At the border of the package it reads a fact
// instead, which the same search has left in the other package. Of a call through an interface or
// a function value it knows nothing, and so reports nothing.

// helperFact is what a helper does, itself or through others.
type helperFact struct {
	Steps, Undos []int // the parameters that are Scopes on which it takes a step, or calls Undo
	AddsSteps    bool  // it runs the body of a Do, and may fail that Do by itself
}

func (*helperFact) AFact() {}

func (f *helperFact) String() string {
	return fmt.Sprintf("steps %v, undos %v, adds steps %t", f.Steps, f.Undos, f.AddsSteps)
}

// action is something that is done with a Scope.
type action int

const (
	takeStep action = iota
	giveUndo
)

// search is the parameters and bodies that one question has followed, so that recursion ends.
type search map[any]bool

func (s search) isNew(key any) bool {
	seen := s[key]
	s[key] = true
	return !seen
}

// exportFacts tells the importers of the package about its helpers.
func (d declarations) exportFacts() {
	for f, body := range d.bodies {
		if !f.Exported() {
			continue
		}
		signature := f.Type().(*types.Signature)
		fact := helperFact{AddsSteps: runsABody(signature) && d.hasSteps(body, search{})}
		for i := range signature.Params().Len() {
			if d.bodyDoes(body, i, takeStep, search{}) {
				fact.Steps = append(fact.Steps, i)
			}
			if d.bodyDoes(body, i, giveUndo, search{}) {
				fact.Undos = append(fact.Undos, i)
			}
		}
		if fact.AddsSteps || len(fact.Steps)+len(fact.Undos) > 0 {
			d.pass.ExportObjectFact(f, &fact)
		}
	}
}

func (d declarations) factOf(function ast.Expr) (fact helperFact) {
	if f, ok := d.funcOf(function); ok {
		d.pass.ImportObjectFact(f, &fact)
	}
	return fact
}

// scopesIn returns the variable of each Scope that a call is given, by its place among the parameters.
// The receiver's place is -1.
func (d declarations) scopesIn(call *ast.CallExpr) map[int]*types.Var {
	recv, args := receiver(d.info, call), call.Args
	if len(args) > 0 && recv == args[0] { // a method expression
		args = args[1:]
	}
	scopes := map[int]*types.Var{}
	for i, x := range append([]ast.Expr{recv}, args...) {
		if x != nil && isScope(d.info.TypeOf(x)) {
			x = d.values.unwrapped(d.info, x)
			if v := cmp.Or(rootVariable(d.info, d.values.resolve(d.info, x)), rootVariable(d.info, x)); v != nil {
				scopes[i-1] = v
			}
		}
	}
	return scopes
}

// steppedScopes returns the Scopes on which a call takes a step, itself or as a helper.
func (d declarations) steppedScopes(call *ast.CallExpr) []*types.Var {
	return slices.DeleteFunc(slices.Collect(maps.Values(d.scopesIn(call))), func(v *types.Var) bool { return !d.callDoes(call, v, takeStep, search{}) })
}

func (d declarations) callDoes(call *ast.CallExpr, scope *types.Var, a action, s search) bool {
	callee := calleeName(d.info, call)
	isAction := a == takeStep && isStep(callee) || a == giveUndo && callee == scopeType+".Undo"
	for i, v := range d.scopesIn(call) {
		if v == scope && (i < 0 && isAction || i >= 0 && d.does(call.Fun, i, a, s)) {
			return true
		}
	}
	return false
}

// does reports whether a function takes that action on the Scope that is its parameter i.
func (d declarations) does(function ast.Expr, i int, a action, s search) bool {
	if body, ok := d.bodyOf(function); ok {
		return d.bodyDoes(body, i, a, s)
	}
	fact := d.factOf(function)
	return a == takeStep && slices.Contains(fact.Steps, i) || a == giveUndo && slices.Contains(fact.Undos, i)
}

func (d declarations) bodyDoes(body inspector.Cursor, i int, a action, s search) bool {
	params := d.signatureOf(body.Parent()).Params()
	if i >= params.Len() || !isScope(params.At(i).Type()) || !s.isNew(params.At(i)) {
		return false
	}
	for call := range body.Preorder((*ast.CallExpr)(nil)) {
		if d.runsWith(body, call) && d.callDoes(call.Node().(*ast.CallExpr), params.At(i), a, s) {
			return true
		}
	}
	return false
}

// runsWith reports whether a place in a body runs before that body returns, as far as the source tells.
func (d declarations) runsWith(body, place inspector.Cursor) bool {
	isRun := func(f inspector.Cursor) bool {
		kind := outermost(f).ParentEdgeKind()
		return (kind == edge.CallExpr_Fun || kind == edge.CallExpr_Args) && !isCleanUp(d.info, f)
	}
	for literal := range place.Enclosing((*ast.FuncLit)(nil)) {
		if !body.Contains(literal) {
			break
		}
		uses := []inspector.Cursor{literal}
		if v := variableGiven(d.info, literal); v != nil {
			uses = slices.Collect(usesOf(d.info, literal, v))
		}
		if !slices.ContainsFunc(uses, isRun) {
			return false
		}
	}
	return true
}

// addsSteps reports whether a function that runs the body of a Do may fail that Do by itself.
func (d declarations) addsSteps(function ast.Expr, s search) bool {
	if body, ok := d.bodyOf(function); ok {
		return d.hasSteps(body, s)
	}
	return d.factOf(function).AddsSteps
}

func (d declarations) hasSteps(body inspector.Cursor, s search) bool {
	if !s.isNew(body) {
		return false
	}
	for cursor := range body.Preorder((*ast.CallExpr)(nil)) {
		call := cursor.Node().(*ast.CallExpr)
		if calleeName(d.info, call) == scopeType+".Defer" || len(d.steppedScopes(call)) > 0 ||
			len(doBodies(d.info, call)) > 0 && d.addsSteps(call.Fun, s) {
			return true
		}
	}
	return false
}

// doBodies returns the arguments of a call that are each the body of a Do. They are functions that take
// a Scope, given to one that returns a Result.
func doBodies(info *types.Info, call *ast.CallExpr) []ast.Expr {
	if typeName(info.TypeOf(call)) != resultType {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return len(scopeParams(info.TypeOf(arg))) == 0 })
}

// runsABody reports whether a call of a function of that type has such an argument.
func runsABody(f *types.Signature) bool {
	return f.Results().Len() == 1 && typeName(f.Results().At(0).Type()) == resultType &&
		slices.ContainsFunc(slices.Collect(f.Params().Variables()), func(v *types.Var) bool { return len(scopeParams(v.Type())) > 0 })
}

// scopeParams returns which parameters are Scopes, if t is the type of a function.
func scopeParams(t types.Type) (indexes []int) {
	if f, ok := t.Underlying().(*types.Signature); ok {
		for i := range f.Params().Len() {
			if isScope(f.Params().At(i).Type()) {
				indexes = append(indexes, i)
			}
		}
	}
	return indexes
}

func isScope(t types.Type) bool { return baseName(t) == scopeType }

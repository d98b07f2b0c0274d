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

// A helper is a function that takes a Scope or the body of a Do, or that runs a Do. To learn what one does, the
// analyzer reads its source and follows its calls. At the border of the package it reads a fact
// instead, which the same search has left in the other package. Of a call through an interface or
// a function value it knows nothing, and so reports nothing.

// helperFact is what a helper does, itself or through others.
type helperFact struct {
	Steps, Undos []int // the parameters that are Scopes on which it takes a step, or calls Undo
	StartsDo     bool  // it runs each body that it is given in a Do of its own
	AddsSteps    bool  // and it may fail that Do by itself
	HidesDo      bool  // it runs a Do that has an Undo
}

func (*helperFact) AFact() {}

func (f *helperFact) String() string {
	return fmt.Sprintf("steps %v, undos %v, starts a Do %t, adds steps %t, hides a Do %t", f.Steps, f.Undos, f.StartsDo, f.AddsSteps, f.HidesDo)
}

// action is something that a function may do.
type action int

const (
	takeStep action = iota // on a Scope that it is given
	giveUndo
	lendScope // to a body that it is given
	addSteps
	hideDo // that has an Undo
)

// exportFacts tells the importers of the package about its helpers.
func (d declarations) exportFacts() {
	for f, body := range d.bodies {
		if !f.Exported() {
			continue
		}
		signature := f.Type().(*types.Signature)
		fact := helperFact{StartsDo: !d.bodyMayLendScope(body, nil), HidesDo: d.hidesDo(body, nil)}
		fact.AddsSteps = fact.StartsDo && d.hasSteps(body, nil)
		for i := range signature.Params().Len() {
			if d.bodyDoes(body, i, takeStep, nil) {
				fact.Steps = append(fact.Steps, i)
			}
			if d.bodyDoes(body, i, giveUndo, nil) {
				fact.Undos = append(fact.Undos, i)
			}
		}
		if fact.StartsDo || fact.HidesDo || len(fact.Steps)+len(fact.Undos) > 0 {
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
	scopes := map[int]*types.Var{}
	for i, x := range append([]ast.Expr{receiver(d.info, call)}, arguments(d.info, call)...) {
		if x != nil && isScope(d.info.TypeOf(x)) {
			x = d.values.unwrapped(d.info, x)
			if v := cmp.Or(rootVariable(d.info, d.values.resolve(d.info, x)), rootVariable(d.info, x)); v != nil {
				scopes[i-1] = v
			}
		}
	}
	return scopes
}

// arguments returns those of a call, without the receiver of a method expression.
func arguments(info *types.Info, call *ast.CallExpr) []ast.Expr {
	if len(call.Args) > 0 && receiver(info, call) == call.Args[0] {
		return call.Args[1:]
	}
	return call.Args
}

// steppedScopes returns the Scopes on which a call takes a step, itself or as a helper.
func (d declarations) steppedScopes(call *ast.CallExpr) []*types.Var {
	return slices.DeleteFunc(slices.Collect(maps.Values(d.scopesIn(call))), func(v *types.Var) bool { return !d.callDoes(call, v, takeStep, nil) })
}

func (d declarations) callDoes(call *ast.CallExpr, scope *types.Var, a action, asker *answer) bool {
	callee := calleeName(d.info, call)
	isAction := a == takeStep && isStep(callee) || a == giveUndo && callee == scopeType+".Undo"
	for i, v := range d.scopesIn(call) {
		if v == scope && (i < 0 && isAction || i >= 0 && d.does(call.Fun, i, a, asker)) {
			return true
		}
	}
	return false
}

// does reports whether a function takes that action on the Scope that is its parameter i.
func (d declarations) does(function ast.Expr, i int, a action, asker *answer) bool {
	if body, ok := d.bodyOf(function); ok {
		return d.bodyDoes(body, i, a, asker)
	}
	fact := d.factOf(function)
	return a == takeStep && slices.Contains(fact.Steps, i) || a == giveUndo && slices.Contains(fact.Undos, i)
}

func (d declarations) bodyDoes(body inspector.Cursor, i int, a action, asker *answer) bool {
	params := d.signatureOf(body.Parent()).Params()
	if i >= params.Len() || !isScope(params.At(i).Type()) {
		return false
	}
	return d.known.ask(question{a, params.At(i)}, asker, func(asker *answer) bool {
		for call := range body.Preorder((*ast.CallExpr)(nil)) {
			if d.runsWith(body, call) && d.callDoes(call.Node().(*ast.CallExpr), params.At(i), a, asker) {
				return true
			}
		}
		return false
	})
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

// scopeNamed returns the variable or field that a name uses, if that is a Scope.
func scopeNamed(info *types.Info, name *ast.Ident) *types.Var {
	if v, ok := info.Uses[name].(*types.Var); ok && isScope(v.Type()) {
		return v
	}
	return nil
}

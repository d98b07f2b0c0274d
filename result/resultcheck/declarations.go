package resultcheck

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// declarations finds the source of the functions that the package declares.
type declarations struct {
	pass   *analysis.Pass
	info   *types.Info
	bodies map[types.Object]inspector.Cursor // of each function and method
	values localValues                       // of the local variables
	root   inspector.Cursor
	known  answers
}

func declarationsOf(pass *analysis.Pass, root inspector.Cursor) declarations {
	info := pass.TypesInfo
	d := declarations{pass, info, map[types.Object]inspector.Cursor{}, initialValues(info, root), root, answers{}}
	for decl := range root.Preorder((*ast.FuncDecl)(nil)) {
		if f := decl.Node().(*ast.FuncDecl); f.Body != nil {
			d.bodies[info.Defs[f.Name]] = decl.Child(f.Body)
		}
	}
	return d
}

// bodyOf returns the body of the function that x names, or that x is.
func (d declarations) bodyOf(x ast.Expr) (inspector.Cursor, bool) {
	if literal, ok := d.values.resolve(d.info, x).(*ast.FuncLit); ok {
		return d.root.FindNode(literal.Body)
	}
	if f, ok := d.funcOf(x); ok {
		body, ok := d.bodies[f]
		return body, ok
	}
	return inspector.Cursor{}, false
}

// funcOf returns the declared function that x names, in any package.
func (d declarations) funcOf(x ast.Expr) (*types.Func, bool) {
	f, ok := typeutil.Callee(d.info, &ast.CallExpr{Fun: d.values.resolve(d.info, x)}).(*types.Func)
	if !ok {
		return nil, false
	}
	return f.Origin(), true
}

// signatureOf returns the type of a function's declaration, or of a literal.
func (d declarations) signatureOf(function inspector.Cursor) *types.Signature {
	if decl, ok := function.Node().(*ast.FuncDecl); ok {
		return d.info.Defs[decl.Name].Type().(*types.Signature)
	}
	return d.info.TypeOf(function.Node().(ast.Expr)).(*types.Signature)
}

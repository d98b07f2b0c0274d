package resultcheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// flow is what the checks on SSA form need to know of the source.
type flow struct {
	pass     *analysis.Pass
	assigned map[*ast.Ident]ast.Expr     // each local that is given a value which may hold a failure
	written  map[*ast.Ident]bool         // each name on the left of an assignment
	calls    map[token.Pos]*ast.CallExpr // each call of a Record's method, by its parenthesis
}

// checkFlow reports lost assignments, and failures that a Record gets too late.
func checkFlow(pass *analysis.Pass, files []inspector.Cursor) {
	f := flow{pass, map[*ast.Ident]ast.Expr{}, map[*ast.Ident]bool{}, map[token.Pos]*ast.CallExpr{}}
	for _, file := range files {
		for cursor := range file.Preorder((*ast.AssignStmt)(nil), (*ast.ValueSpec)(nil), (*ast.CallExpr)(nil)) {
			f.note(cursor.Node())
		}
	}
	if len(f.assigned)+len(f.calls) == 0 {
		return
	}
	for _, fn := range functions(pass) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				switch instr := instr.(type) {
				case *ssa.DebugRef:
					f.checkAssignment(instr)
				case *ssa.Alloc:
					f.checkLateFailures(instr)
				}
			}
		}
	}
}

func (f flow) note(n ast.Node) {
	switch n := n.(type) {
	case *ast.AssignStmt:
		for i, x := range n.Lhs {
			if name, ok := ast.Unparen(x).(*ast.Ident); ok {
				f.noteAssignment(name, n.Rhs[min(i, len(n.Rhs)-1)])
			}
		}
	case *ast.ValueSpec:
		for i, name := range n.Names {
			if len(n.Values) > 0 {
				f.noteAssignment(name, n.Values[min(i, len(n.Values)-1)])
			}
		}
	case *ast.CallExpr:
		if rec := receiver(f.pass.TypesInfo, n); rec != nil && baseName(f.pass.TypesInfo.TypeOf(rec)) == recordType {
			f.calls[n.Lparen] = n
		}
	}
}

// functions builds the package in SSA form. The buildssa pass leaves out the names
// of values, and would run on every dependency.
func functions(pass *analysis.Pass) []*ssa.Function {
	program := ssa.NewProgram(pass.Fset, ssa.GlobalDebug)
	program.SetNoReturn(func(f *types.Func) bool { return neverReturns(funcName(f)) })
	for _, imported := range pass.Pkg.Imports() {
		program.CreatePackage(imported, nil, nil, true)
	}
	pkg := program.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false)
	pkg.Build()

	all := []*ssa.Function{pkg.Func("init")}
	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok {
				all = append(all, program.FuncValue(pass.TypesInfo.Defs[decl.Name].(*types.Func)))
			}
		}
	}
	all = slices.DeleteFunc(all, func(fn *ssa.Function) bool { return fn == nil })
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].AnonFuncs...)
	}
	return all
}

var endsTheGoroutine = regexp.MustCompile(`^(os\.Exit|runtime\.Goexit|log\.(Logger\.)?(Fatal|Panic)(f|ln)?|testing\.\w+\.(Fatalf?|FailNow|Skip(f|Now)?))$`)

func neverReturns(name string) bool { return endsTheGoroutine.MatchString(name) }

package resultcheck

import (
	"cmp"
	"go/ast"
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

const library = "github.com/otherwise/otherwise/"

// inLibrary matches a name in the packages that users import, and so none in an example.
var inLibrary = regexp.MustCompile("^" + regexp.QuoteMeta(library) + `(either|option|result|traverse)[./]`)

// The library's types, as typeName gives them.
const (
	resultType = library + "result.Result"
	optionType = library + "option.Option"
	eitherType = library + "either.Either"
	scopeType  = library + "result.Scope"
	recordType = library + "traverse.Record"

	pipelineType = library + "traverse.Pipeline"
)

// rulePackage starts each name in package rule.
const rulePackage = library + "traverse/rule."

// typeName returns "path.Name" for a named type, whatever alias it goes by and
// without its type arguments, and "" for any other type.
func typeName(t types.Type) string {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil {
		return named.Obj().Pkg().Path() + "." + named.Obj().Name()
	}
	return ""
}

// baseName is typeName, looking through a pointer.
func baseName(t types.Type) string {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return typeName(t)
}

// funcName returns "path.Name" for a function, "path.Type.Name" for a method,
// and "" for any other object.
func funcName(obj types.Object) string {
	f, ok := obj.(*types.Func)
	switch {
	case !ok || f.Pkg() == nil:
		return ""
	case f.Signature().Recv() != nil:
		return baseName(f.Signature().Recv().Type()) + "." + f.Name()
	}
	return f.Pkg().Path() + "." + f.Name()
}

func calleeName(info *types.Info, call *ast.CallExpr) string {
	return funcName(typeutil.Callee(info, call))
}

// nameOfCall returns what a report calls the function.
func nameOfCall(info *types.Info, call *ast.CallExpr) string {
	return cmp.Or(short(calleeName(info, call)), types.ExprString(call.Fun))
}

// short turns "path/result.Result" into "result.Result".
func short(name string) string {
	return name[strings.LastIndex(name, "/")+1:]
}

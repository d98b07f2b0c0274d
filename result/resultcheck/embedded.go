package resultcheck

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// checkEmbedded reports each type whose own UnmarshalText is bypassed by the
// UnmarshalParam of an Option that it embeds.
func checkEmbedded(pass *analysis.Pass, file inspector.Cursor) {
	for cursor := range file.Preorder((*ast.TypeSpec)(nil)) {
		spec := cursor.Node().(*ast.TypeSpec)
		if spec.Assign.IsValid() || isBlank(spec.Name) {
			continue
		}
		t := pass.TypesInfo.Defs[spec.Name].Type()
		text, path, _ := types.LookupFieldOrMethod(t, true, pass.Pkg, "UnmarshalText")
		param, _, _ := types.LookupFieldOrMethod(t, true, pass.Pkg, "UnmarshalParam")
		if isOwn := funcName(text) != "" && len(path) == 1; isOwn && typeName(t) != optionType && funcName(param) == optionType+".UnmarshalParam" {
			pass.ReportRangef(spec.Name, "gin and echo skip the UnmarshalText of %s, and call the UnmarshalParam of its Option: "+
				"give it an UnmarshalParam that calls UnmarshalText", spec.Name.Name)
		}
	}
}

package resultcheck

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// checkDefinedTypes reports each type that is defined from a container and declares no method.
func checkDefinedTypes(pass *analysis.Pass, file inspector.Cursor) {
	for cursor := range file.Preorder((*ast.TypeSpec)(nil)) {
		spec := cursor.Node().(*ast.TypeSpec)
		from := typeName(pass.TypesInfo.TypeOf(spec.Type))
		if spec.Assign.IsValid() || isBlank(spec.Name) || !slices.Contains([]string{optionType, resultType, eitherType}, from) {
			continue
		}
		if named, ok := pass.TypesInfo.Defs[spec.Name].Type().(*types.Named); ok && named.NumMethods() == 0 {
			pass.ReportRangef(spec.Name, "%s has none of the methods of %s, so JSON writes it as {} with no error: "+
				"make it an alias, with = after its name", spec.Name.Name, short(from))
		}
	}
}

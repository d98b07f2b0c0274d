package resultcheck

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// preference is a caller that takes the first method which a type has, of several.
type preference struct {
	skips   string // who skips the later ones
	methods []string
	needs   string // a word in the path of an import, if the caller is rare enough to need one
}

var (
	jsonWriters = []string{"MarshalJSONTo", "MarshalJSON", "MarshalText"}
	jsonReaders = []string{"UnmarshalJSONFrom", "UnmarshalJSON", "UnmarshalText"}
)

var preferences = []preference{
	{skips: "fmt skips", methods: []string{"Format", "Error", "String"}},
	{skips: "fmt skips", methods: []string{"Format", "GoString"}},
	{skips: "slog skips", methods: []string{"LogValue", "MarshalText", "Format", "Error", "String"}},
	{skips: "JSON skips", methods: jsonWriters},
	{skips: "JSON skips", methods: jsonReaders},
	{skips: "gin and echo skip", methods: []string{"UnmarshalParam", "UnmarshalText"}},
	{skips: "jsonschema skips", methods: []string{"JSONSchemaAlias", "JSONSchema"}},
	{"XML skips", []string{"MarshalXML", "MarshalText"}, "xml"},
	{"XML skips", []string{"UnmarshalXML", "UnmarshalText"}, "xml"},
	{"YAML skips", []string{"MarshalYAML", "MarshalText"}, "yaml"},
	{"YAML skips", []string{"UnmarshalYAML", "UnmarshalText"}, "yaml"},
	{"TOML skips", []string{"UnmarshalTOML", "UnmarshalText"}, "toml"},
	{"gob skips", []string{"GobEncode", "MarshalBinary"}, "gob"},
	{"gob skips", []string{"GobDecode", "UnmarshalBinary"}, "gob"},
}

// checkEmbedded reports each type that embeds one of the library's, where a promoted method is
// called in place of the type's own, or hides its other fields from JSON.
func checkEmbedded(pass *analysis.Pass, file inspector.Cursor) {
	for cursor := range file.Preorder((*ast.TypeSpec)(nil)) {
		spec := cursor.Node().(*ast.TypeSpec)
		if spec.Assign.IsValid() || isBlank(spec.Name) {
			continue
		}
		t := pass.TypesInfo.Defs[spec.Name].Type()
		for _, p := range preferences {
			promoted, own := firstMethods(t, p.methods)
			if promoted != nil && own != nil && (p.needs == "" || importsWord(pass.Pkg, p.needs)) {
				pass.ReportRangef(spec.Name, "%s the %s of %s for the %s of its embedded %s: use a named field, or give it its own %[4]s",
					p.skips, own.Name(), spec.Name.Name, promoted.Name(), ownerOf(promoted))
			}
		}
		checkHiddenFields(pass, spec.Name, t)
	}
}

func checkHiddenFields(pass *analysis.Pass, name *ast.Ident, t types.Type) {
	var methods []string
	var field, owner string
	for _, order := range [][]string{jsonWriters, jsonReaders} {
		if promoted, own := firstMethods(t, order); promoted != nil && own == nil {
			methods, owner = append(methods, promoted.Name()), ownerOf(promoted)
			field = otherField(t, promoted)
		}
	}
	if field != "" {
		pass.ReportRangef(name, "JSON skips the field %s of %s for the methods of its embedded %s: use a named field, or give it its own %s",
			field, name.Name, owner, strings.Join(methods, " and "))
	}
}

// firstMethods returns the first of those methods that t has, if that is promoted from a type of
// the library. It also returns the first one after it that t declares itself.
func firstMethods(t types.Type, names []string) (promoted, own types.Object) {
	for _, name := range names {
		method, path, _ := types.LookupFieldOrMethod(t, true, nil, name)
		switch {
		case funcName(method) == "":
		case promoted == nil && (len(path) == 1 || !isLibraryMethod(method)):
			return nil, nil
		case promoted == nil:
			promoted = method
		case len(path) == 1:
			return promoted, method
		}
	}
	return promoted, nil
}

func isLibraryMethod(method types.Object) bool {
	pkg, ok := strings.CutPrefix(method.Pkg().Path(), library)
	return ok && slices.Contains([]string{"option", "result", "either", "traverse", "traverse/rule"}, pkg)
}

// ownerOf returns the type of a method, such as "option.Option".
func ownerOf(method types.Object) string {
	return strings.TrimSuffix(short(funcName(method)), "."+method.Name())
}

// otherField returns the first field of t that JSON would take, apart from the one that brings the method.
func otherField(t types.Type, method types.Object) string {
	_, path, _ := types.LookupFieldOrMethod(t, true, nil, method.Name())
	fields, ok := t.Underlying().(*types.Struct)
	for i := 0; ok && i < fields.NumFields(); i++ {
		field := fields.Field(i)
		inner, isStruct := field.Type().Underlying().(*types.Struct)
		isData := field.Exported()
		if field.Embedded() && isStruct { // such as a sync.Mutex, which has nothing for JSON
			isData = slices.ContainsFunc(slices.Collect(inner.Fields()), (*types.Var).Exported)
		}
		if i != path[0] && isData && reflect.StructTag(fields.Tag(i)).Get("json") != "-" {
			return field.Name()
		}
	}
	return ""
}

func importsWord(pkg *types.Package, word string) bool {
	return slices.ContainsFunc(pkg.Imports(), func(imported *types.Package) bool { return strings.Contains(imported.Path(), word) })
}

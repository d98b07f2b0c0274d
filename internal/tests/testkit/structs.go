package testkit

import (
	"fmt"
	"strings"
)

// Structs returns the source of a package with n different structs. For each of them and each of
// the types, such as "option.Option[T]", it has one function that returns that type.
func Structs(n int, imports []string, types ...string) string {
	var source strings.Builder
	source.WriteString("package structs\n")
	for _, path := range imports {
		fmt.Fprintf(&source, "import %q\n", path)
	}
	for i := range n {
		name := fmt.Sprint("T", i)
		fmt.Fprintf(&source, "type %s struct { ID%d int; Name string }\n", name, i) // Go shares the code of identical structs
		for j, t := range types {
			fmt.Fprintf(&source, "func F%d_%d() (v %s) { return v }\n", i, j, strings.ReplaceAll(t, "T]", name+"]"))
		}
	}
	return source.String()
}

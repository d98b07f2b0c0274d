package shape

import (
	"reflect"
	"strings"
)

// module is the path of this module with a final slash. It is not a constant, so that a fork works.
var module = strings.TrimSuffix(reflect.TypeFor[Memo]().PkgPath(), "internal/shape")

// IsInstance reports whether t is an instance of a generic struct of this module, given its
// package and the start of its name. A user's type that embeds it, or is defined from it, is none.
func IsInstance(t reflect.Type, pkg, prefix string) bool {
	if t == nil || t.Kind() != reflect.Struct {
		return false
	}
	path, ok := strings.CutPrefix(t.PkgPath(), module)
	return ok && path == pkg && strings.HasPrefix(t.Name(), prefix)
}

// IsOption reports whether t is an option.Option.
func IsOption(t reflect.Type) bool { return IsInstance(t, "option", "Option[") }

// IsContainer reports whether t is an Option, a Result, an Either or a rule.JSON.
func IsContainer(t reflect.Type) bool {
	return IsOption(t) || IsInstance(t, "result", "Result[") || IsInstance(t, "either", "Either[") || IsInstance(t, "traverse/rule", "JSON[")
}

// OptionContent returns T, if t is option.Option[T].
func OptionContent(t reflect.Type) (reflect.Type, bool) {
	if !IsOption(t) {
		return nil, false
	}
	return t.Field(0).Type, true
}

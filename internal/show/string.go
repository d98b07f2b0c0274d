package show

import (
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// Loggers such as zap prefer a String method to JSON. So a container's String must not show a
// field that is tagged json:"-", which the log of a pointer would leave out.

// String returns name(*p) as %v prints it, but with the type in place of a value that would show such a field.
func String(name string, p any) string {
	v := printable(p, 'v', false)
	if inner, ok := v.(fmt.Stringer); ok && shape.IsContainer(reflect.TypeOf(v)) {
		return name + "(" + inner.String() + ")"
	}
	if held := reflect.ValueOf(p).Elem(); mayHoldSecret(held.Type()) && (secretSearch{}).finds(held, true, true) {
		return fmt.Sprintf("%s(%T)", name, content(p))
	}
	return name + "(" + sprintf("%v", v) + ")"
}

// secretSearch goes where fmt would. It holds the references that it has been through.
type secretSearch map[reference]bool

// finds reports whether fmt would show a secret in v. It follows a pointer that is the content of a
// container. usesHooks is false below an unexported field, where fmt calls no method.
func (seen secretSearch) finds(v reflect.Value, isContent, usesHooks bool) bool {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	} else if isContent && !textPrinter.opens(reflect.PointerTo(v.Type())) { // see printable
		return false
	}
	if !v.IsValid() || !mayHoldSecret(v.Type()) || usesHooks && !textPrinter.opens(v.Type()) {
		return false
	}
	found := false
	switch v.Kind() {
	case reflect.Pointer:
		if r := textPrinter.referenceTo(v); !seen[r] && (isContent || usesHooks && printsAsContainer(v.Type())) {
			seen[r] = true
			found = seen.finds(v.Elem(), false, usesHooks)
		}
	case reflect.Slice, reflect.Array:
		for i := 0; i < v.Len() && !found; i++ {
			found = seen.finds(v.Index(i), false, usesHooks)
		}
	case reflect.Map:
		for entry := v.MapRange(); !found && entry.Next(); {
			found = seen.finds(entry.Key(), false, usesHooks) || seen.finds(entry.Value(), false, usesHooks)
		}
	case reflect.Struct:
		isContainer := usesHooks && shape.IsContainer(v.Type())
		for field, value := range v.Fields() {
			found = found || isSecret(field) || seen.finds(value, isContainer, isContainer || usesHooks && (field.IsExported() || field.Anonymous))
		}
	}
	return found
}

func isSecret(field reflect.StructField) bool { return field.Tag.Get("json") == "-" }

func mayHoldSecret(t reflect.Type) bool {
	return secretHolders.Of(t, func(root reflect.Type) bool {
		return shape.Holds(root, func(t reflect.Type) bool { return t.Kind() == reflect.Interface || hasField(t, isSecret) })
	})
}

var secretHolders shape.Memo

// hasField reports whether t is a struct with a field that matches.
func hasField(t reflect.Type, matches func(reflect.StructField) bool) bool {
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if matches(t.Field(i)) {
			return true
		}
	}
	return false
}

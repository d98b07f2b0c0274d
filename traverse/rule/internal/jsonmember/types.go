package jsonmember

import (
	"cmp"
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/otherwise/otherwise/internal/shape"
)

// Content looks through pointers and Options.
func Content(t reflect.Type) reflect.Type {
	if inner, ok := shape.OptionContent(t); ok {
		return Content(inner)
	}
	if t.Kind() == reflect.Pointer && t.Name() == "" {
		return Content(t.Elem())
	}
	return t
}

// isMember reports whether t is a rule.JSON, whose first field is its value.
func isMember(t reflect.Type) bool { return shape.IsInstance(t, "traverse/rule", "JSON[") }

// isPlainInteger reports whether t is an integer that encoding/json reads by itself.
func isPlainInteger(t reflect.Type) bool {
	return reflect.Int <= t.Kind() && t.Kind() <= reflect.Uintptr && !shape.DecodesItself(t)
}

// plainTypes yields root and the types that encoding/json fills inside it, once each.
// It stops at a type that decodes itself, such as an inner member, but not at an Option.
func plainTypes(root reflect.Type) iter.Seq[reflect.Type] {
	return func(yield func(reflect.Type) bool) {
		seen := map[reflect.Type]bool{}
		for queue := []reflect.Type{root}; len(queue) > 0; queue = queue[1:] {
			t := Content(queue[0])
			if seen[t] || shape.DecodesItself(t) {
				continue
			}
			if seen[t] = true; !yield(t) {
				return
			}
			switch t.Kind() {
			case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
				queue = append(queue, t.Elem())
			case reflect.Struct:
				for field := range t.Fields() {
					if (field.IsExported() || field.Anonymous) && field.Tag.Get("json") != "-" {
						queue = append(queue, field.Type)
					}
				}
			}
		}
	}
}

// hasPlainType reports whether any of root's plainTypes matches.
func hasPlainType(root reflect.Type, matches func(reflect.Type) bool) bool {
	for t := range plainTypes(root) {
		if matches(t) {
			return true
		}
	}
	return false
}

// quotedFields returns the fields inside root that are tagged ",string", by their
// names in lower case.
func quotedFields(root reflect.Type) map[quotedField]bool {
	return quoted.Of(root, func(root reflect.Type) map[quotedField]bool {
		fields := map[quotedField]bool{}
		for t := range plainTypes(root) {
			if t.Kind() != reflect.Struct {
				continue
			}
			for field := range t.Fields() {
				if tag := strings.Split(field.Tag.Get("json"), ","); slices.Contains(tag[1:], "string") {
					fields[quotedField{strings.ToLower(cmp.Or(tag[0], field.Name)), Content(field.Type)}] = true
				}
			}
		}
		return fields
	})
}

type quotedField struct {
	name string
	t    reflect.Type
}

var quoted shape.Memo

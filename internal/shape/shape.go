// Package shape answers questions about types and values that are known only at run time.
package shape

import (
	"iter"
	"reflect"
	"slices"
	"sync"
)

// Memo keeps the answers to one question. The zero Memo is ready to use, so a
// program that never asks does not link the code that answers.
type Memo struct{ answers sync.Map }

// Of returns ask(t), which it works out only once.
func (m *Memo) Of[Answer any](t reflect.Type, ask func(reflect.Type) Answer) Answer {
	answer, ok := m.answers.Load(t)
	if !ok {
		answer, _ = m.answers.LoadOrStore(t, ask(t))
	}
	return answer.(Answer)
}

// MayContainItself reports whether a value of the type can have another inside:
// through its own structure, or through an interface.
func MayContainItself(root reflect.Type) bool {
	return recursive.Of(root, func(root reflect.Type) bool {
		return Holds(root, func(t reflect.Type) bool {
			return t.Kind() == reflect.Interface || slices.Contains(slices.Collect(Parts(t)), root)
		})
	})
}

var recursive Memo

// Within yields every type inside root and then root, once each and parts first.
func Within(root reflect.Type) iter.Seq[reflect.Type] {
	return func(yield func(reflect.Type) bool) {
		seen := map[reflect.Type]bool{}
		var visit func(reflect.Type) bool
		visit = func(t reflect.Type) bool {
			if seen[t] {
				return true
			}
			seen[t] = true
			for part := range Parts(t) {
				if !visit(part) {
					return false
				}
			}
			return yield(t)
		}
		_ = root != nil && visit(root)
	}
}

// Holds reports whether root, or any type inside it, matches.
func Holds(root reflect.Type, matches func(reflect.Type) bool) bool {
	for t := range Within(root) {
		if matches(t) {
			return true
		}
	}
	return false
}

// Parts yields the types that t is directly made of. Private fields count, as a
// type's own hook may fill them, but for the error that a container keeps.
func Parts(t reflect.Type) iter.Seq[reflect.Type] {
	return func(yield func(reflect.Type) bool) {
		switch t.Kind() {
		case reflect.Map:
			_ = yield(t.Key()) && yield(t.Elem())
		case reflect.Pointer, reflect.Slice, reflect.Array:
			yield(t.Elem())
		case reflect.Struct:
			for field := range t.Fields() {
				if (field.IsExported() || field.Type != reflect.TypeFor[error]()) && !yield(field.Type) {
					return
				}
			}
		}
	}
}

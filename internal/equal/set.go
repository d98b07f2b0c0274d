package equal

import (
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
)

// Set holds values that compare as the comment of rule.Unique says.
type Set[T comparable] struct {
	plain      map[T]struct{} // nil unless == is right for every T
	hasStrings bool           // which a kept value must not share
	ids        interner
	added      map[int]struct{}
}

// NewSet returns an empty Set.
func NewSet[T comparable]() *Set[T] {
	if t := reflect.TypeFor[T](); isPlain(t) {
		return &Set[T]{plain: map[T]struct{}{}, hasStrings: stringHolders.Of(t, hasStrings)}
	}
	return &Set[T]{ids: newInterner(), added: map[int]struct{}{}}
}

// Add adds v, and reports whether it is new.
func (s *Set[T]) Add(v T) bool {
	switch {
	case s.plain == nil:
		return add(s.added, idOf(s.ids, v))
	case !s.hasStrings:
		return add(s.plain, v)
	}
	if _, ok := s.plain[v]; ok {
		return false
	}
	kept := v // so that only this path puts it on the heap
	cloneStrings(reflect.ValueOf(&kept).Elem())
	return add(s.plain, kept)
}

func add[K comparable](set map[K]struct{}, key K) bool {
	before := len(set)
	set[key] = struct{}{}
	return len(set) > before
}

func hasStrings(t reflect.Type) bool {
	return shape.Holds(t, func(part reflect.Type) bool { return part.Kind() == reflect.String })
}

var stringHolders shape.Memo

// cloneStrings gives each string in a plain value memory of its own. A key that is kept would
// otherwise keep alive the whole row of which it is a part.
func cloneStrings(v reflect.Value) {
	switch v.Kind() {
	case reflect.String:
		v.SetString(strings.Clone(v.String()))
	case reflect.Array:
		for i := range v.Len() {
			cloneStrings(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			cloneStrings(shape.Field(v, i))
		}
	}
}

// Contains reports whether v is in the list: by its Equal method, or as a [Set] compares.
func Contains[T comparable](list []T, v T) bool {
	return containsSame(list, v) || containsEqual(list, v)
}

// containsSame compares with ==, which panics on a slice or a map in an interface.
func containsSame[T comparable](list []T, v T) (found bool) {
	defer func() { _ = recover() }()
	return slices.Contains(list, v)
}

func containsEqual[T comparable](list []T, v T) bool {
	if instant, ok := any(v).(time.Time); ok { // without an allocation
		return slices.ContainsFunc(list, func(w T) bool {
			other, ok := any(w).(time.Time)
			return ok && instant.Equal(other)
		})
	}
	if t := reflect.TypeFor[T](); t.NumMethod() == 0 && reflect.TypeFor[*T]().NumMethod() == 0 && isPlain(t) {
		return false
	}
	ids := newInterner()
	id := idOf(ids, v)
	return slices.ContainsFunc(list, func(w T) bool {
		if same, ok := byMethod(v, w); ok {
			return same
		}
		return idOf(ids, w) == id
	})
}

package equal

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
)

// interner gives each value a number, so that equal values get the same one.
//
// A plain value is its own key. The key of any other is its type and the numbers of its
// parts. So each part is read once, and the cost is in proportion to the value at any
// depth. The keys also keep pointers alive, so that no address is used again.
type interner struct {
	keys    map[any]int
	numbers map[reflect.Type]*treap
}

func newInterner() interner { return interner{map[any]int{}, map[reflect.Type]*treap{}} }

// composite is the key of a value that has parts.
type composite struct {
	t     reflect.Type
	parts string
}

func idOf[T any](ids interner, v T) int {
	return ids.of(reflect.ValueOf(&v).Elem())
}

func (ids interner) of(v reflect.Value) int {
	var parts []int
	switch t := v.Type(); {
	case isPlain(t):
		owned := shape.PointerToCopy(v).Elem()
		cloneStrings(owned)
		return ids.intern(owned.Interface())
	case t.Kind() == reflect.Interface && v.IsNil():
		return ids.intern(nil)
	case t.Kind() == reflect.Interface:
		return ids.of(v.Elem())
	case t.Kind() == reflect.Pointer:
		if !v.IsNil() {
			parts = []int{ids.of(v.Elem())}
		}
	case isNumber(t):
		return ids.ofNumber(v)
	case isURL(t):
		link := shape.PointerToCopy(v).Interface().(fmt.Stringer)
		parts = []int{ids.intern(strings.Clone(link.String()))}
	case shape.IsTime(t):
		instant := v.Convert(reflect.TypeFor[time.Time]()).Interface().(time.Time)
		parts = []int{ids.intern(instant.Round(0).UTC())}
	case t.Kind() == reflect.Struct:
		parts = ids.ofFields(v)
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Array:
		for i := range v.Len() {
			parts = append(parts, ids.of(v.Index(i)))
		}
	case t.Kind() == reflect.Map:
		for key, value := range v.Seq2() {
			parts = append(parts, ids.intern([2]int{ids.of(key), ids.of(value)}))
		}
		slices.Sort(parts)
	default: // a func is equal to nothing
		return ids.intern(new(byte))
	}
	var text []byte
	for _, id := range parts {
		text = binary.AppendVarint(text, int64(id))
	}
	return ids.intern(composite{v.Type(), string(text)})
}

// ofFields reads private fields too, as == does. reflect allows that only by address.
func (ids interner) ofFields(v reflect.Value) (parts []int) {
	v = shape.PointerToCopy(v).Elem()
	for i := range v.NumField() {
		if v.Type().Field(i).Name != "_" {
			parts = append(parts, ids.of(shape.Field(v, i)))
		}
	}
	return parts
}

func (ids interner) intern(key any) int {
	id, ok := ids.keys[key]
	if !ok {
		id = len(ids.keys)
		ids.keys[key] = id
	}
	return id
}

// isPlain reports whether == is right for every value of the type.
func isPlain(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Interface, reflect.Slice, reflect.Map, reflect.Func:
		return false
	case reflect.Pointer:
		return !isScalar(t.Elem()) && !hasOwnEquality(t.Elem()) // any other struct may be an entity, with locks and cycles
	case reflect.Array:
		return isPlain(t.Elem())
	case reflect.Struct:
		return plain.Of(t, func(t reflect.Type) bool {
			for field := range t.Fields() {
				if !isPlain(field.Type) {
					return false
				}
			}
			return !hasOwnEquality(t)
		})
	}
	return true
}

var plain shape.Memo

// isScalar reports whether t is a boolean, a built-in kind of number or a string, or an array of those.
func isScalar(t reflect.Type) bool {
	return t.Kind() <= reflect.Complex128 || t.Kind() == reflect.String || t.Kind() == reflect.Array && isScalar(t.Elem())
}

func hasOwnEquality(t reflect.Type) bool { return shape.IsTime(t) || isURL(t) || isNumber(t) }

// isURL goes by the name, since to import net/url would add it to every program that uses a container.
func isURL(t reflect.Type) bool { return t.Name() == "URL" && t.PkgPath() == "net/url" }

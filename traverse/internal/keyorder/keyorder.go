// Package keyorder sorts the keys of a map of any type.
//
// It reads each key once, by reflection, and makes of it a number or a text that sorts as the key
// does. Only keys that tie on those are compared part by part. So no sort is compiled again for each
// type of map.
package keyorder

import (
	"cmp"
	"encoding"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/shape"
)

// Place stands for the entry at Index.
type Place struct {
	Index  int
	number uint64
	text   string
}

// Sort takes a slice of structs whose first field is a key, and returns their places in key order.
// Numbers and strings go by their values. Other keys go by their MarshalText method if their type has
// one, and then as fmt sorts a map.
func Sort(entries reflect.Value) []Place {
	key := func(i int) reflect.Value { return entries.Index(i).Field(0) }
	places := make([]Place, entries.Len())
	for i := range places {
		places[i].Index = i
		places[i].number, places[i].text = rank(key(i))
	}
	slices.SortFunc(places, func(a, b Place) int {
		if a.number != b.number {
			return cmp.Compare(a.number, b.number)
		}
		if order := strings.Compare(a.text, b.text); order != 0 {
			return order
		}
		return compare(key(a.Index), key(b.Index))
	})
	return places
}

const signBit = 1 << 63

// rank returns zeros for a key that only compare can place.
func rank(key reflect.Value) (number uint64, text string) {
	switch {
	case key.Kind() == reflect.String:
		return 0, key.String()
	case key.CanInt():
		return uint64(key.Int()) ^ signBit, ""
	case key.CanUint():
		return key.Uint(), ""
	case key.CanFloat() && key.Float() < 0: // the bits of these grow with their size
		return ^math.Float64bits(key.Float()), ""
	case key.CanFloat() && key.Float() >= 0: // which leaves out NaN, so that comes first
		return math.Float64bits(key.Float()) | signBit, ""
	case key.CanFloat() || !key.Type().Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return 0, ""
	}
	if hook, ok := reflect.TypeAssert[encoding.TextMarshaler](key); ok && !shape.IsNil(hook) {
		if text, err := hook.MarshalText(); err == nil {
			return 0, string(text)
		}
	}
	return 0, ""
}

// compare orders two values of one comparable type by the rules that fmt has for keys.
func compare(a, b reflect.Value) int {
	switch a.Kind() {
	case reflect.Bool:
		return cmp.Compare(lo.Ternary(a.Bool(), 1, 0), lo.Ternary(b.Bool(), 1, 0))
	case reflect.Complex64, reflect.Complex128:
		return cmp.Or(cmp.Compare(real(a.Complex()), real(b.Complex())), cmp.Compare(imag(a.Complex()), imag(b.Complex())))
	case reflect.Pointer, reflect.UnsafePointer, reflect.Chan:
		return cmp.Compare(a.Pointer(), b.Pointer())
	case reflect.Struct:
		return compareParts(a, b, a.NumField(), reflect.Value.Field)
	case reflect.Array:
		return compareParts(a, b, a.Len(), reflect.Value.Index)
	case reflect.Interface:
		if order := cmp.Compare(typeAddress(a), typeAddress(b)); order != 0 || a.IsNil() {
			return order
		}
		return compare(a.Elem(), b.Elem())
	default:
		numberA, textA := rank(a)
		numberB, textB := rank(b)
		return cmp.Or(cmp.Compare(numberA, numberB), strings.Compare(textA, textB))
	}
}

func compareParts(a, b reflect.Value, n int, part func(reflect.Value, int) reflect.Value) int {
	for i := range n {
		if order := compare(part(a, i), part(b, i)); order != 0 {
			return order
		}
	}
	return 0
}

// typeAddress identifies the type that an interface holds. It is 0 for nil.
func typeAddress(v reflect.Value) uintptr {
	if v.IsNil() {
		return 0
	}
	return reflect.ValueOf(v.Elem().Type()).Pointer()
}

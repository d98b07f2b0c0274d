// Package bridge handles an Option whose type is known only at run time, so that
// one adapter can have a library treat every Option[T] as a *T.
//
// Use [PointerType], [ToPointer] and [FromPointer] in a library's conversion
// hook. Where the library wants each type registered, [Types] lists them.
package bridge

import (
	"fmt"
	"iter"
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// PointerType returns *T if t is Option[T]. It reports false for any other type,
// even a struct that embeds an Option.
func PointerType(t reflect.Type) (reflect.Type, bool) {
	content, ok := shape.OptionContent(t)
	if !ok {
		return nil, false
	}
	return reflect.PointerTo(content), true
}

// ToPointer returns o.Ptr() if o is an Option: a *T, which is nil for None.
func ToPointer(o any) (any, bool) {
	if !shape.IsOption(reflect.TypeOf(o)) {
		return nil, false
	}
	return o.(interface{ ValidatorValue() any }).ValidatorValue(), true
}

// FromPointer sets *dst to option.FromPtr(p), where dst is a *Option[T] and p is a
// *T. On any other types it returns an error, and changes nothing.
func FromPointer(dst, p any) error {
	to, from := reflect.ValueOf(dst), reflect.ValueOf(p)
	if to.Kind() != reflect.Pointer || to.IsNil() || !shape.IsOption(to.Type().Elem()) {
		return fmt.Errorf("bridge: want a pointer to an Option that is not nil, got %T", dst)
	}
	if want, _ := PointerType(to.Type().Elem()); reflect.TypeOf(p) != want {
		return fmt.Errorf("bridge: want a %s for a %T, got %T", want, dst, p)
	}
	if from.IsNil() {
		to.Elem().SetZero()
		return nil
	}
	shape.Field(to.Elem(), 0).Set(from.Elem())
	shape.Field(to.Elem(), 1).SetBool(true)
	return nil
}

// Types yields each Option type inside root, or root itself, once and with its *T.
// It looks through fields, pointers, slices, arrays, maps and other containers. An
// Option comes after those inside it, unless they contain it in turn.
func Types(root reflect.Type) iter.Seq2[reflect.Type, reflect.Type] {
	return func(yield func(reflect.Type, reflect.Type) bool) {
		for t := range shape.Within(root) {
			if pointer, ok := PointerType(t); ok && !yield(t, pointer) {
				return
			}
		}
	}
}

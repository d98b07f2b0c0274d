// Package anyoption reaches an Option whose type is known only at run time, with
// no export in package option.
package anyoption

import "reflect"

// Handle works on one Option.
type Handle struct {
	Pointer reflect.Type     // *T
	Get     func() any       // Ptr
	Set     func(p any) bool // FromPtr, or false if p is no *T
}

// Open returns the Handle of a pointer that has the methods of a *Option[T].
// Package option sets it.
var Open = func(any) (Handle, bool) { return Handle{}, false }

// Of returns the Handle of p, if that is a *Option[T] and not nil.
func Of(p any) (Handle, bool) {
	v := reflect.ValueOf(p)
	if v.Kind() != reflect.Pointer || v.IsNil() || !hasOwnMethods(v.Type().Elem()) {
		return Handle{}, false
	}
	return Open(p)
}

// Content returns T, if t is Option[T].
func Content(t reflect.Type) (reflect.Type, bool) {
	if t == nil || !hasOwnMethods(t) {
		return nil, false
	}
	h, ok := Open(reflect.New(t).Interface())
	if !ok {
		return nil, false
	}
	return h.Pointer.Elem(), true
}

// hasOwnMethods reports whether t is a struct of two fields that embeds neither,
// so that it cannot have an Option's methods without being one.
func hasOwnMethods(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 2 && !t.Field(0).Anonymous && !t.Field(1).Anonymous
}

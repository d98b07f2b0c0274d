// Package equal compares values where == is not enough: the contents of two
// containers, and the values that a rule has seen.
package equal

import (
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// Values reports whether a and b are equal: by their own Equal method where
// they have one, and otherwise by [reflect.DeepEqual]. It finds the method
// inside an interface, behind a pointer, and on a pointer receiver.
func Values(a, b any) bool {
	if same, ok := byMethod(a, b); ok {
		return same
	}
	return reflect.DeepEqual(a, b)
}

// byMethod calls a.Equal(b), or reports that it cannot.
func byMethod(a, b any) (same, ok bool) {
	if shape.IsNil(a) || shape.IsNil(b) { // the method may not expect nil
		return false, false
	}
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	if method := asPointer(x).MethodByName("Equal"); method.IsValid() {
		args := []reflect.Value{y}
		if x.Type() == y.Type() {
			args = append(args, reflect.Indirect(y), asPointer(y))
		}
		for _, arg := range args {
			if compares(method.Type(), arg.Type()) {
				return method.Call([]reflect.Value{arg})[0].Bool(), true
			}
		}
	}
	return false, false
}

// asPointer returns v if it is a pointer, and otherwise a pointer to a copy.
func asPointer(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Pointer {
		return v
	}
	return shape.PointerToCopy(v)
}

// compares reports whether method is a func(arg) bool.
func compares(method, arg reflect.Type) bool {
	return method.NumIn() == 1 && !method.IsVariadic() && arg.AssignableTo(method.In(0)) &&
		method.NumOut() == 1 && method.Out(0).Kind() == reflect.Bool
}

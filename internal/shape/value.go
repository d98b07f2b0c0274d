package shape

import "reflect"

// IsNil reports whether x is nil, or holds a nil pointer, which an interface hides from == nil.
func IsNil(x any) bool {
	v := reflect.ValueOf(x)
	return x == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// Field returns a field of an addressable struct, in a form that can be read and set even if the
// field is private.
func Field(v reflect.Value, i int) reflect.Value {
	field := v.Field(i)
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

// PointerToCopy returns a pointer to a copy of v.
func PointerToCopy(v reflect.Value) reflect.Value {
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	return p
}

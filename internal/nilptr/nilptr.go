// Package nilptr finds the nil pointer that an interface hides from == nil.
package nilptr

import "reflect"

// Is reports whether x is nil, or holds a nil pointer.
func Is(x any) bool {
	v := reflect.ValueOf(x)
	return x == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

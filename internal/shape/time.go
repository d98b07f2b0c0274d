package shape

import (
	"reflect"
	"time"
	"unsafe"
)

// IsTime reports whether t is time.Time, or is defined from it.
func IsTime(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.ConvertibleTo(reflect.TypeFor[time.Time]())
}

// IsZeroTime reports whether v is a time at the zero instant, which has a form for each zone. The compiler
// settles the test of the size, so that a string or a number pays nothing, for the benchmark row Rules.
func IsZeroTime[T any](v T) bool {
	return unsafe.Sizeof(v) == unsafe.Sizeof(time.Time{}) && isZeroTime(v)
}

//go:noinline
func isZeroTime[T any](v T) bool {
	return times.Of(reflect.TypeFor[T](), wrapsTime) && (*time.Time)(unsafe.Pointer(&v)).IsZero()
}

var times Memo

// wrapsTime reports whether t is a time, or a struct of nothing else, as many types of date are.
func wrapsTime(t reflect.Type) bool {
	return IsTime(t) || t.Kind() == reflect.Struct && t.NumField() == 1 && wrapsTime(t.Field(0).Type)
}

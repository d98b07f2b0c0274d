//go:build !goexperiment.jsonv2

package show

import "reflect"

func streamsByPointer(reflect.Type) bool { return false }

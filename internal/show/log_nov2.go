//go:build !goexperiment.jsonv2 && !go1.28

package show

import "reflect"

func streamsByPointer(reflect.Type) bool { return false }

//go:build !goexperiment.jsonv2

package shape

import "reflect"

func hasStreamingHook(reflect.Type) bool { return false }

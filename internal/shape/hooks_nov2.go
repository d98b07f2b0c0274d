//go:build !goexperiment.jsonv2 && !go1.28

package shape

import "reflect"

func hasStreamingHook(reflect.Type) bool { return false }

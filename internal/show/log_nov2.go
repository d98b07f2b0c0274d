//go:build !goexperiment.jsonv2 && !go1.28

package show

import "reflect"

var streamingHooks []reflect.Type

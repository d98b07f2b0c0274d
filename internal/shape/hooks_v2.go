//go:build goexperiment.jsonv2

package shape

import (
	"encoding/json/v2"
	"reflect"
)

func hasStreamingHook(t reflect.Type) bool { return Implements[json.UnmarshalerFrom](t) }

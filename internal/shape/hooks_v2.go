//go:build goexperiment.jsonv2 || go1.28

package shape

import (
	"encoding/json/v2"
	"reflect"
)

func hasStreamingHook(t reflect.Type) bool { return Implements[json.UnmarshalerFrom](t) }

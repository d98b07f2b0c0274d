//go:build goexperiment.jsonv2 || go1.28

package show

import (
	"encoding/json/v2"
	"reflect"
)

// streamingHooks does not give the method by its name, since looking that up would keep the
// linker from dropping any unused method of the program.
var streamingHooks = []reflect.Type{reflect.TypeFor[json.MarshalerTo]()}

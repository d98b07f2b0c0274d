//go:build goexperiment.jsonv2 || go1.28

package show

import (
	"encoding/json/v2"
	"reflect"
)

// streamsByPointer does not look the method up by its name, which would keep the
// linker from dropping any unused method of the program.
func streamsByPointer(t reflect.Type) bool { return needsPointer[json.MarshalerTo](t) }

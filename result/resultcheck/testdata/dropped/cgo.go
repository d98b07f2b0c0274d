package dropped

import "C"

func _() {
	load() // want `result.Result from this call is dropped`
}

package result

import "github.com/otherwise/otherwise/internal/equal"

// Equal reports whether both Results hold equal values, or equal errors. It
// uses the content's own Equal method if there is one, and otherwise
// [reflect.DeepEqual]. go-cmp calls it.
func (r Result[T]) Equal(other Result[T]) bool {
	if r.IsOk() {
		return other.IsOk() && equal.Values(r.value, other.value)
	}
	return other.IsErr() && equal.Values(r.Err(), other.Err())
}

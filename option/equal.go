package option

import "github.com/otherwise/otherwise/internal/equal"

// Equal reports whether both Options are None, or hold equal values. It uses
// the value's own Equal method if there is one, and otherwise
// [reflect.DeepEqual]. go-cmp calls it.
func (o Option[T]) Equal(other Option[T]) bool {
	return o.ok == other.ok && (!o.ok || equal.Values(o.value, other.value))
}

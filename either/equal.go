package either

import "github.com/otherwise/otherwise/internal/equal"

// Equal reports whether both Eithers hold equal values on the same side. It
// uses the value's own Equal method if there is one, and otherwise
// [reflect.DeepEqual]. go-cmp calls it.
func (e Either[L, R]) Equal(other Either[L, R]) bool {
	if e.isRight {
		return other.isRight && equal.Values(e.right, other.right)
	}
	return !other.isRight && equal.Values(e.left, other.left)
}

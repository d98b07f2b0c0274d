// Package inline lets a function that is over the inliner's budget be inlined.
package inline

// Call returns f().
//
// A function whose whole body is Call of a literal fits the budget of 80, since
// a literal costs 15 whatever its size. The literal is then called once, and so
// is inlined in turn, up to a cost of 800. A callback that it uses becomes a
// direct call. Go does not promise any of this, and only speed depends on it.
func Call[T any](f func() T) T {
	return f()
}

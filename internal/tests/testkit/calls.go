package testkit

// Calls records which callbacks ran, by name and in order.
type Calls []string

// Func returns a callback that records name and returns out.
func (c *Calls) Func[A, B any](name string, out B) func(A) B {
	return func(A) B { return c.Thunk(name, out)() }
}

// Thunk is Func for a callback without an argument.
func (c *Calls) Thunk[B any](name string, out B) func() B {
	return func() B {
		*c = append(*c, name)
		return out
	}
}

// Effect is Func for a callback without a result.
func (c *Calls) Effect[A any](name string) func(A) {
	return func(A) { *c = append(*c, name) }
}

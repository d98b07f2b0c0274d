package option

// Map applies f to the value. None passes through.
func (o Option[T]) Map[U any](f func(T) U) Option[U] {
	if o.ok {
		return Option[U]{f(o.value), true}
	}
	return Option[U]{}
}

// FlatMap returns the Option that f makes of the value. None passes through.
func (o Option[T]) FlatMap[U any](f func(T) Option[U]) Option[U] {
	if o.ok {
		return f(o.value)
	}
	return Option[U]{}
}

// ZipWith combines two values with f. If either Option is None, so is the outcome.
func (o Option[T]) ZipWith[U, V any](other Option[U], f func(T, U) V) Option[V] {
	if o.ok && other.ok {
		return Option[V]{f(o.value, other.value), true}
	}
	return Option[V]{}
}

// MapIf applies f to the value if cond is true, and otherwise returns o.
func (o Option[T]) MapIf(cond bool, f func(T) T) Option[T] {
	if o.ok && cond {
		o.value = f(o.value)
	}
	return o
}

// Filter returns None if keep returns false for the value, and otherwise o.
func (o Option[T]) Filter(keep func(T) bool) Option[T] {
	if o.ok && keep(o.value) {
		return o
	}
	return Option[T]{}
}

// And returns other if o holds a value, and otherwise None.
func (o Option[T]) And[U any](other Option[U]) Option[U] {
	if o.ok {
		return other
	}
	return Option[U]{}
}

// Or returns o if it holds a value, and otherwise other.
func (o Option[T]) Or(other Option[T]) Option[T] {
	if o.ok {
		return o
	}
	return other
}

// OrFunc returns o if it holds a value, and otherwise f().
func (o Option[T]) OrFunc(f func() Option[T]) Option[T] {
	if o.ok {
		return o
	}
	return f()
}

// WhatIf calls f with the value, if there is one, and returns o.
func (o Option[T]) WhatIf(f func(T)) Option[T] {
	if o.ok {
		f(o.value)
	}
	return o
}

// WhatIfNot calls f on None, and returns o.
func (o Option[T]) WhatIfNot(f func()) Option[T] {
	if !o.ok {
		f()
	}
	return o
}

package either

// Map applies f to the right value. A Left passes through.
func (e Either[L, R]) Map[U any](f func(R) U) Either[L, U] {
	if e.isRight {
		return Either[L, U]{right: f(e.right), isRight: true}
	}
	return Either[L, U]{left: e.left}
}

// FlatMap returns the Either that f makes of the right value. A Left passes through.
func (e Either[L, R]) FlatMap[U any](f func(R) Either[L, U]) Either[L, U] {
	if e.isRight {
		return f(e.right)
	}
	return Either[L, U]{left: e.left}
}

// ZipWith combines two right values with f. If both Eithers are Lefts, the
// receiver's wins.
func (e Either[L, R]) ZipWith[U, V any](other Either[L, U], f func(R, U) V) Either[L, V] {
	if !e.isRight {
		return Either[L, V]{left: e.left}
	}
	if !other.isRight {
		return Either[L, V]{left: other.left}
	}
	return Either[L, V]{right: f(e.right, other.right), isRight: true}
}

// MapIf applies f to the right value if cond is true, and otherwise returns e.
func (e Either[L, R]) MapIf(cond bool, f func(R) R) Either[L, R] {
	if e.isRight && cond {
		e.right = f(e.right)
	}
	return e
}

// Ensure returns Left(left) if ok returns false for the right value, and otherwise e.
func (e Either[L, R]) Ensure(ok func(R) bool, left L) Either[L, R] {
	if e.isRight && !ok(e.right) {
		return Either[L, R]{left: left}
	}
	return e
}

// MapLeft applies f to the left value. A Right passes through.
func (e Either[L, R]) MapLeft[M any](f func(L) M) Either[M, R] {
	if e.isRight {
		return Either[M, R]{right: e.right, isRight: true}
	}
	return Either[M, R]{left: f(e.left)}
}

// Swap turns a Left into a Right, and a Right into a Left.
func (e Either[L, R]) Swap() Either[R, L] {
	return Either[R, L]{e.right, e.left, !e.isRight}
}

// Or returns e if it is a Right, and otherwise other.
func (e Either[L, R]) Or(other Either[L, R]) Either[L, R] {
	if e.isRight {
		return e
	}
	return other
}

// OrFunc keeps a Right, and otherwise returns what f makes of the left value.
func (e Either[L, R]) OrFunc[M any](f func(L) Either[M, R]) Either[M, R] {
	if e.isRight {
		return Either[M, R]{right: e.right, isRight: true}
	}
	return f(e.left)
}

// WhatIf calls f with the value of a Right, and returns e.
func (e Either[L, R]) WhatIf(f func(R)) Either[L, R] {
	if e.isRight {
		f(e.right)
	}
	return e
}

// WhatIfNot calls f with the value of a Left, and returns e.
func (e Either[L, R]) WhatIfNot(f func(L)) Either[L, R] {
	if !e.isRight {
		f(e.left)
	}
	return e
}

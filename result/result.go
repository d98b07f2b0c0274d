package result

import "fmt"

// Result holds either a value of type T or an error.
// The zero Result is a failure that reports [ErrUnset].
type Result[T any] struct {
	value T     // the zero T on failure
	err   error // success{} on success; nil stands for ErrUnset
}

// success marks a Result as Ok, and never reaches a caller. A bool field would
// be plainer, but the compiler keeps a struct in registers only up to four
// words, and a string with an error already fills them.
//
// The hot methods repeat the assertion r.err.(success) in place of calling
// IsOk: a call between generic methods, even an inlined one, takes a good part
// of the inliner's budget. Those that change the type never assign to r, which
// would make the compiler copy a Result that is too large for registers.
type success struct{}

func (success) Error() string { return "result: success" }

// Ok returns a success that holds v.
func Ok[T any](v T) Result[T] {
	return Result[T]{v, success{}}
}

// Err returns a failure that holds err. Err(nil) is a failure too, and reports
// [ErrUnset].
func Err[T any](err error) Result[T] {
	return Result[T]{err: stored(err)}
}

// Errorf returns a failure whose error is built by [fmt.Errorf].
func Errorf[T any](format string, args ...any) Result[T] {
	return Result[T]{err: fmt.Errorf(format, args...)}
}

// Of returns Ok(v) if err is nil, and otherwise a failure that drops v.
// It takes a call's two results directly: Of(os.ReadFile(name)).
func Of[T any](v T, err error) Result[T] {
	if err != nil {
		return Result[T]{err: stored(err)}
	}
	return Result[T]{v, success{}}
}

// Lift turns an ordinary Go function into one that returns a Result.
func Lift[A, B any](f func(A) (B, error)) func(A) Result[B] {
	return func(a A) Result[B] { return Of(f(a)) }
}

// Flatten removes one level of nesting.
func Flatten[T any](r Result[Result[T]]) Result[T] {
	if r.IsOk() {
		return r.value
	}
	return Result[T]{err: r.err}
}

package rule

import (
	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// ErrRequired is the [*Violation] for a value that is absent. Its code is "required".
var ErrRequired error = &Violation{Code: "required", Message: "missing"}

// Required returns v, or fails with [ErrRequired] if v is the zero T. A time goes by its
// IsZero method, whatever its zone.
func Required[T comparable](v T) result.Result[T] {
	return inline.Call(func() result.Result[T] {
		if v == *new(T) {
			return result.Err[T](ErrRequired)
		}
		if shape.IsZeroTime(v) { // apart, so that it leaves no trace for a type of another size
			return result.Err[T](ErrRequired)
		}
		return result.Ok(v)
	})
}

// Optional turns [ErrRequired] into Ok(None), and a value into Some. Any other
// error stays a failure, even a list or a wrapper that contains ErrRequired.
func Optional[T any](r result.Result[T]) result.Result[option.Option[T]] {
	return inline.Call(func() result.Result[option.Option[T]] {
		v, err := r.Get()
		if err == nil || err == ErrRequired { //nolint:errorlint // a missing part does not make the whole absent
			return result.Ok(option.Of(v, err == nil))
		}
		return result.Err[option.Option[T]](err)
	})
}

package result

import (
	"errors"

	"github.com/otherwise/otherwise/internal/tagged"
)

var form = tagged.Form{Container: "result", Left: "error", Right: "ok"}

func (r Result[T]) union() *tagged.Union[error, T] {
	return &tagged.Union[error, T]{Form: form, LeftValue: r.Err(), RightValue: r.value, IsRight: r.IsOk()}
}

// decode replaces r with what read makes of input, unless that fails.
func (r *Result[T]) decode[In any](read func(*tagged.Union[error, T], In) error, input In) error {
	u := tagged.Union[error, T]{Form: form}
	if err := read(&u, input); err != nil {
		return err
	}
	if !u.IsRight && u.LeftValue == nil {
		return errors.New(`result: member "error" must be a string`)
	}
	*r = Of(u.RightValue, u.LeftValue)
	return nil
}

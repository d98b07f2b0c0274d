package result

import (
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/show"
)

// String returns "Ok(value)" or "Err(message)".
func (r Result[T]) String() string {
	return fmt.Sprint(r)
}

// Format implements [fmt.Formatter]. The verb and its flags apply to the
// value, so %.2f gives Ok(1.50). An error takes only %+v, %#v and %q.
func (r Result[T]) Format(f fmt.State, verb rune) {
	if r.IsOk() {
		show.Value(f, verb, "Ok", r.value)
	} else {
		show.Error(f, verb, "Err", r.Err())
	}
}

// LogValue implements [slog.LogValuer]. It gives a group with one member,
// "ok" or "error".
func (r Result[T]) LogValue() slog.Value {
	if r.IsOk() {
		return show.LogGroup("ok", r.value)
	}
	return show.LogGroup("error", r.Err())
}

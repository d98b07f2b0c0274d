package option

import (
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/show"
)

// String returns "Some(value)" or "None".
func (o Option[T]) String() string {
	return fmt.Sprint(o)
}

// Format implements [fmt.Formatter]. The verb and its flags apply to the
// value, so %.2f gives Some(1.50).
func (o Option[T]) Format(f fmt.State, verb rune) {
	if o.ok {
		show.Value(f, verb, "Some", o.value)
	} else {
		show.Text(f, "None")
	}
}

// LogValue implements [slog.LogValuer]. It gives the value, or nil for None.
func (o Option[T]) LogValue() slog.Value {
	if o.ok {
		return show.Log(o.value)
	}
	return slog.AnyValue(nil)
}

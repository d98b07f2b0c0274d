package either

import (
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/show"
)

// String returns "Left(value)" or "Right(value)".
func (e Either[L, R]) String() string {
	return fmt.Sprint(e)
}

// Format implements [fmt.Formatter]. The verb and its flags apply to the
// value, so %.2f gives Right(1.50).
func (e Either[L, R]) Format(f fmt.State, verb rune) {
	if e.isRight {
		show.Value(f, verb, "Right", e.right)
	} else {
		show.Value(f, verb, "Left", e.left)
	}
}

// LogValue implements [slog.LogValuer]. It gives a group with one member,
// "left" or "right".
func (e Either[L, R]) LogValue() slog.Value {
	if e.isRight {
		return show.LogGroup("right", e.right)
	}
	return show.LogGroup("left", e.left)
}

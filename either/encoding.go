package either

import (
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/equal"
	"github.com/otherwise/otherwise/internal/show"
)

// Go compiles each of these hooks again for every type in a container, so each only hands pointers
// to code that has no type parameters. See "Compile time" in docs/performance.md.

// Equal reports whether both Eithers hold equal values on the same side. It
// uses the value's own Equal method if there is one, and otherwise
// [reflect.DeepEqual]. go-cmp calls it.
//
//go:noinline
func (e Either[L, R]) Equal(other Either[L, R]) bool {
	if e.isRight {
		return other.isRight && equal.Values(e.right, other.right)
	}
	return !other.isRight && equal.Values(e.left, other.left)
}

// String returns "Left(value)" or "Right(value)".
// A value that would show a field tagged json:"-" is replaced by the name of its type, since
// loggers such as zap call String in place of writing JSON.
//
//go:noinline
func (e Either[L, R]) String() string {
	return text(&e.left, &e.right, e.isRight)
}

// Format implements [fmt.Formatter]. The verb and its flags apply to the
// value, so %.2f gives Right(1.50).
//
//go:noinline
func (e Either[L, R]) Format(f fmt.State, verb rune) {
	format(f, verb, &e.left, &e.right, e.isRight)
}

// LogValue implements [slog.LogValuer]. It gives a group with one member,
// "left" or "right".
//
//go:noinline
func (e Either[L, R]) LogValue() slog.Value {
	return logValue(&e.left, &e.right, e.isRight)
}

// MarshalJSON writes {"left":value} or {"right":value}.
// A side of type error is written as its message.
//
//go:noinline
func (e Either[L, R]) MarshalJSON() ([]byte, error) {
	return form.Source(&e.left, &e.right, e.isRight).EncodeJSON()
}

// UnmarshalJSON reads an object with exactly one of those two members.
// On an error it leaves e as it was.
//
//go:noinline
func (e *Either[L, R]) UnmarshalJSON(data []byte) error {
	return target(&e.left, &e.right, &e.isRight).DecodeJSON(data)
}

// MarshalYAML gives a YAML encoder the same form as MarshalJSON writes.
//
//go:noinline
func (e Either[L, R]) MarshalYAML() (any, error) {
	return form.Source(&e.left, &e.right, e.isRight).EncodeYAML()
}

// UnmarshalYAML reads that form. On an error it leaves e as it was.
//
//go:noinline
func (e *Either[L, R]) UnmarshalYAML(unmarshal func(any) error) error {
	return target(&e.left, &e.right, &e.isRight).DecodeYAML(unmarshal)
}

// GobEncode implements [encoding/gob.GobEncoder].
//
//go:noinline
func (e Either[L, R]) GobEncode() ([]byte, error) {
	return form.Source(&e.left, &e.right, e.isRight).EncodeGob()
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves e as it was.
//
//go:noinline
func (e *Either[L, R]) GobDecode(data []byte) error {
	return target(&e.left, &e.right, &e.isRight).DecodeGob(data)
}

// MarshalBSON returns an error that says what to do instead. Without it, MongoDB's
// encoder would write an Either as an empty document.
//
//go:noinline
func (Either[L, R]) MarshalBSON() ([]byte, error) {
	return form.Refuse("BSON", "store Left().Ptr() and Right().Ptr()")
}

// MarshalCBOR is like [Either.MarshalBSON], but for fxamacker/cbor.
//
//go:noinline
func (Either[L, R]) MarshalCBOR() ([]byte, error) {
	return form.Refuse("CBOR", "store Left().Ptr() and Right().Ptr()")
}

// The rest of this file takes an Either apart: pointers to its sides, and which is in use.

var form = codec.Form{Container: "either", Left: "left", Right: "right"}

//go:noinline
func target(left, right any, field *bool) *codec.Target {
	return form.Target(left, right, func(isRight bool) { *field = isRight })
}

func text(left, right any, isRight bool) string {
	if isRight {
		return show.String("Right", right)
	}
	return show.String("Left", left)
}

func format(f fmt.State, verb rune, left, right any, isRight bool) {
	if isRight {
		show.Value(f, verb, "Right", right)
	} else {
		show.Value(f, verb, "Left", left)
	}
}

func logValue(left, right any, isRight bool) slog.Value {
	if isRight {
		return show.LogGroup("right", right)
	}
	return show.LogGroup("left", left)
}

package result

import (
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/equal"
	"github.com/otherwise/otherwise/internal/show"
)

// Go compiles each of these hooks again for every type in a container, so each only hands pointers
// to code that has no type parameters. See "Compile time" in docs/performance.md.

// Equal reports whether both Results hold equal values, or equal errors. It
// uses the content's own Equal method if there is one, and otherwise
// [reflect.DeepEqual]. go-cmp calls it.
//
//go:noinline
func (r Result[T]) Equal(other Result[T]) bool {
	return areEqual(r.value, r.err, other.value, other.err)
}

// String returns "Ok(value)" or "Err(message)".
// A value that would show a field tagged json:"-" is replaced by the name of its type, since
// loggers such as zap call String in place of writing JSON.
//
//go:noinline
func (r Result[T]) String() string {
	return text(&r.value, r.err)
}

// Format implements [fmt.Formatter]. The verb and its flags apply to the
// value, so %.2f gives Ok(1.50). An error takes only %+v, %#v and %q.
//
//go:noinline
func (r Result[T]) Format(f fmt.State, verb rune) {
	format(f, verb, &r.value, r.err)
}

// LogValue implements [slog.LogValuer]. It gives a group with one member,
// "ok" or "error".
//
//go:noinline
func (r Result[T]) LogValue() slog.Value {
	return logValue(&r.value, r.err)
}

// MarshalJSON writes {"ok":value} or {"error":"message"}.
//
//go:noinline
func (r Result[T]) MarshalJSON() ([]byte, error) {
	return source(&r.value, r.err).EncodeJSON()
}

// UnmarshalJSON reads an object with exactly one of those two members.
// On an error it leaves r as it was.
//
//go:noinline
func (r *Result[T]) UnmarshalJSON(data []byte) error {
	return target(&r.value, &r.err).DecodeJSON(data)
}

// MarshalYAML gives a YAML encoder the same form as MarshalJSON writes.
//
//go:noinline
func (r Result[T]) MarshalYAML() (any, error) {
	return source(&r.value, r.err).EncodeYAML()
}

// UnmarshalYAML reads that form. On an error it leaves r as it was.
//
//go:noinline
func (r *Result[T]) UnmarshalYAML(unmarshal func(any) error) error {
	return target(&r.value, &r.err).DecodeYAML(unmarshal)
}

// GobEncode implements [encoding/gob.GobEncoder]. An error keeps only its message.
//
//go:noinline
func (r Result[T]) GobEncode() ([]byte, error) {
	return source(&r.value, r.err).EncodeGob()
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves r as it was.
//
//go:noinline
func (r *Result[T]) GobDecode(data []byte) error {
	return target(&r.value, &r.err).DecodeGob(data)
}

// MarshalBSON returns an error that says what to do instead. Without it, MongoDB's
// encoder would write a Result as an empty document.
//
//go:noinline
func (Result[T]) MarshalBSON() ([]byte, error) {
	return form.Refuse("BSON", "store what Get returns")
}

// MarshalCBOR is like [Result.MarshalBSON], but for fxamacker/cbor.
//
//go:noinline
func (Result[T]) MarshalCBOR() ([]byte, error) {
	return form.Refuse("CBOR", "store what Get returns")
}

// The rest of this file takes a Result apart: its value, and its err field.

var form = codec.Form{Container: "result", Left: "error", Right: "ok", LeftIsFailure: true}

//go:noinline
func source(value any, field error) codec.Source {
	err := errorOf(field)
	return form.Source(&err, value, err == nil)
}

//go:noinline
func target(value any, field *error) *codec.Target {
	return form.Target(field, value, func(isOk bool) {
		if isOk {
			*field = success{}
		}
	})
}

func areEqual(a any, fieldA error, b any, fieldB error) bool {
	errA, errB := errorOf(fieldA), errorOf(fieldB)
	if errA == nil && errB == nil {
		return equal.Values(a, b)
	}
	return equal.Values(errA, errB)
}

func text(value any, field error) string {
	if err := errorOf(field); err != nil {
		return fmt.Sprintf("Err(%v)", err)
	}
	return show.String("Ok", value)
}

func format(f fmt.State, verb rune, value any, field error) {
	if err := errorOf(field); err != nil {
		show.Error(f, verb, "Err", err)
	} else {
		show.Value(f, verb, "Ok", value)
	}
}

func logValue(value any, field error) slog.Value {
	if err := errorOf(field); err != nil {
		return show.LogGroup("error", &err)
	}
	return show.LogGroup("ok", value)
}

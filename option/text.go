package option

import (
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/anyoption"
	"github.com/otherwise/otherwise/internal/plaintext"
)

// MarshalText writes the value as plain text, or nothing for None.
//
// T may be an [encoding.TextMarshaler], a string, a boolean, a number, a named
// form of these, or a [time.Duration]. Any other T is an error.
func (o Option[T]) MarshalText() ([]byte, error) {
	return plaintext.Format(o.Ptr())
}

// UnmarshalText reads a value, or empty text as None. It serves flags,
// environment variables, TOML and map keys. On an error it leaves o as it was.
func (o *Option[T]) UnmarshalText(text []byte) error {
	p, err := plaintext.Parse[T](text)
	if err == nil {
		*o = FromPtr(p)
	}
	return err
}

// UnmarshalTOML is [Option.UnmarshalText] for BurntSushi/toml, which would
// otherwise round a float to six decimals on its way to text. A string takes no
// number or date, whose spelling is lost by then.
func (o *Option[T]) UnmarshalTOML(value any) error {
	switch value.(type) {
	case int64, float64, encoding.TextMarshaler:
		if t := innermost[T](); plaintext.IsString(t) && t != reflect.TypeFor[json.Number]() {
			return fmt.Errorf("option: cannot read a TOML number or date into %T; put it in quotes", *o)
		}
	}
	switch value := value.(type) {
	case string, bool, int64, float64:
		return o.UnmarshalText(fmt.Append(nil, value))
	case encoding.TextMarshaler: // a date or a time
		text, err := value.MarshalText()
		if err != nil {
			return err
		}
		return o.UnmarshalText(text)
	default:
		return fmt.Errorf("option: cannot read a TOML table or array into %T; use a pointer", *o)
	}
}

// innermost returns T, or what is inside it if it is an Option.
func innermost[T any]() reflect.Type {
	t := reflect.TypeFor[T]()
	for inner, ok := anyoption.Content(t); ok; inner, ok = anyoption.Content(t) {
		t = inner
	}
	return t
}

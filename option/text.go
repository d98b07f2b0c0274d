package option

import (
	"encoding"
	"fmt"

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
// otherwise round a float to six decimals on its way to text.
func (o *Option[T]) UnmarshalTOML(value any) error {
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

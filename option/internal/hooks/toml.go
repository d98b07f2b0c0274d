package hooks

import (
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// UnmarshalTOML reads what BurntSushi/toml has parsed. The argument o is the *Option[T].
func UnmarshalTOML(o, value any, ok *bool, parsed any) error {
	switch parsed.(type) {
	case int64, float64, encoding.TextMarshaler:
		if t := innermost(typeOf(value)); isString(t) && t != reflect.TypeFor[json.Number]() {
			return fmt.Errorf("option: cannot read a TOML number or date into %s; put it in quotes", typeOf(o))
		}
	}
	switch parsed := parsed.(type) {
	case string, bool, int64, float64:
		return UnmarshalText(value, ok, fmt.Append(nil, parsed))
	case encoding.TextMarshaler: // a date or a time
		text, err := parsed.MarshalText()
		if err != nil {
			return err
		}
		return UnmarshalText(value, ok, text)
	default:
		return fmt.Errorf("option: cannot read a TOML table or array into %s; use a pointer", typeOf(o))
	}
}

// innermost returns t, or what is inside it if it is an Option.
func innermost(t reflect.Type) reflect.Type {
	if inner, ok := shape.OptionContent(t); ok {
		return innermost(inner)
	}
	return t
}

package option

import (
	"encoding/json"
	"reflect"
	"strings"

	"github.com/otherwise/otherwise/internal/plaintext"
)

// UnmarshalParam reads a request's parameter or header, for gin and echo. It is
// [Option.UnmarshalText], but takes a string as it stands, even an empty one,
// trims other types, and reads a T that has no text form as JSON. It uses T's own
// UnmarshalParam if there is one. On an error it leaves o as it was.
//
// A type that embeds an Option gets this method, and gin and echo then skip that type's
// own UnmarshalText. Give such a type an UnmarshalParam that calls its UnmarshalText.
func (o *Option[T]) UnmarshalParam(param string) error {
	var v T
	var err error
	switch hook, hasHook := any(&v).(interface{ UnmarshalParam(string) error }); {
	case hasHook:
		err = hook.UnmarshalParam(param)
	case plaintext.IsString(reflect.TypeFor[T]()):
		reflect.ValueOf(&v).Elem().SetString(param)
	case plaintext.CanParse[T]():
		return o.UnmarshalText([]byte(strings.TrimSpace(param)))
	case strings.TrimSpace(param) == "":
		*o = None[T]()
		return nil
	default:
		return json.Unmarshal([]byte(param), o)
	}
	if err == nil {
		*o = Some(v)
	}
	return err
}

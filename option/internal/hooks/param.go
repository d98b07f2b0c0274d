package hooks

import (
	"encoding"
	"encoding/json"
	"reflect"
	"strings"
)

type paramUnmarshaler interface{ UnmarshalParam(string) error }

// UnmarshalParam reads a request's parameter or header. The argument o is the *Option[T].
func UnmarshalParam(o, value any, ok *bool, param string) error {
	switch _, hasHook := value.(paramUnmarshaler); {
	case hasHook:
		return decode(value, ok, false, func(p any) error { return p.(paramUnmarshaler).UnmarshalParam(param) })
	case isString(typeOf(value)):
		reflect.ValueOf(value).Elem().SetString(param)
		*ok = true
	case checkText[encoding.TextUnmarshaler](typeOf(value)) == nil:
		return UnmarshalText(value, ok, []byte(strings.TrimSpace(param)))
	case strings.TrimSpace(param) == "":
		setNone(value, ok)
	default:
		return json.Unmarshal([]byte(param), o)
	}
	return nil
}

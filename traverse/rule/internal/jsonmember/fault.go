package jsonmember

import (
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// ProgramFault returns a plain error if the mismatch is the fault of the member's type
// t, and otherwise nil. The error holds no path, whose size the client chooses.
//
// Types decide this. No text from a client or from a hook does.
func (m *Mismatch) ProgramFault(t reflect.Type) error {
	var reason string
	switch {
	case m.Want == nil:
		return nil
	case m.reason != nil && isTypeFault(m.Want, m.reason):
		reason = m.reason.Error()
	case m.reason != nil, shape.DecodesItself(m.Want):
		return nil //nolint:nilerr // the input is at fault
	case hasNoJSONForm(m.Want):
		reason = "it has no form in JSON"
	case holdsBadKey(t) && (hasBadKey(m.Want) || m.Got == '"' && !canBeKey(m.Want)):
		reason = "a map's key must be a string, a number or a type with UnmarshalText"
	default:
		return nil
	}
	return fmt.Errorf("rule: no JSON document can fill a %v: %s", m.Want, reason)
}

func hasNoJSONForm(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Func, reflect.Chan, reflect.Complex64, reflect.Complex128, reflect.UnsafePointer:
		return true
	}
	return t.Kind() == reflect.Interface && t.NumMethod() > 0
}

func holdsBadKey(t reflect.Type) bool {
	return badKeys.Of(t, func(t reflect.Type) bool { return hasPlainType(t, hasBadKey) })
}

var badKeys shape.Memo

func hasBadKey(t reflect.Type) bool { return t.Kind() == reflect.Map && !canBeKey(t.Key()) }

func canBeKey(t reflect.Type) bool {
	t = Content(t)
	isNumber := reflect.Int <= t.Kind() && t.Kind() <= reflect.Float64
	return isNumber || t.Kind() == reflect.String || t.Kind() == reflect.Interface || shape.DecodesItself(t)
}

package rule

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/otherwise/otherwise/internal/shape"
)

// typeFaults are words in the errors with which JSON v2 refuses a type, whatever the
// document. It exports none of those errors. TestProgramsFaultIsNoViolation fails if a
// new Go changes the words.
var typeFaults = []string{
	"Go struct",                   // a bad tag, two fields with one name, or no exported field
	"cannot derive concrete type", // an interface with methods
	"cannot set embedded pointer",
	"no default representation", // a time.Duration
}

const stringTagFault = "invalid use of `string` tag option"

// programFault returns a plain error if the mismatch is the fault of the member's type
// t, and otherwise nil. The error holds no path, whose size the client chooses.
func programFault(t reflect.Type, m mismatch) error {
	if m.want == nil {
		return nil
	}
	var reason string
	if cause := errors.Unwrap(m.cause); cause != nil {
		reason = cause.Error()
	}
	switch {
	case reason == stringTagFault:
	case shape.DecodesItself(m.want):
		return nil
	case slices.ContainsFunc(typeFaults, func(words string) bool { return strings.Contains(reason, words) }):
	case reason == "" && hasNoJSONForm(m.want):
		reason = "it has no form in JSON"
	case reason == "" && holdsBadKey(t) && (hasBadKey(m.want) || m.got == '"' && !canBeKey(m.want)):
		reason = "a map's key must be a string, a number or a type with UnmarshalText"
	default:
		return nil
	}
	return fmt.Errorf("rule: no JSON document can fill a %v: %s", m.want, reason)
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
	t = content(t)
	isNumber := reflect.Int <= t.Kind() && t.Kind() <= reflect.Float64
	return isNumber || t.Kind() == reflect.String || t.Kind() == reflect.Interface || shape.DecodesItself(t)
}

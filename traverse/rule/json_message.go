package rule

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/traverse/rule/internal/jsonmember"
)

// explain returns the failure of a member of type t. It never passes on json's own
// error, which names Go's types and may quote the value.
func explain(t reflect.Type, m *jsonmember.Mismatch) error {
	if m.Cause == nil {
		return wanted(t, m)
	}
	// The member was sent, so a hook that says no more than ErrRequired has met a wrong value.
	if own := deliberate(m.HookError()); own != nil && own != ErrRequired { //nolint:errorlint // a list that holds it is kept
		return errtree.Locate(m.At, own)
	}
	if fault := m.ProgramFault(t); fault != nil {
		return fault
	}
	var v *Violation
	switch {
	case m.Unknown != nil:
		v = &Violation{"unknown", fmt.Sprintf("has the unknown member %q", *m.Unknown), map[string]any{"name": *m.Unknown}}
	case m.Want != nil && m.IsQuoted(t):
		v = wrongType("string", "must be a string that holds "+strings.TrimPrefix(wanted(m.Want, new(jsonmember.Mismatch)).Message, "must be "))
	case m.Want != nil:
		v = wanted(m.Want, m)
	case shape.DecodesItself(jsonmember.Content(t)):
		v = wanted(t, m)
	default:
		v = invalid()
	}
	if m.At != "" {
		v.Message, v.Params["at"] = m.At+" "+v.Message, m.At
	}
	return v
}

func invalid() *Violation { return wrongType("value", "is not valid") }

// wanted says what t can hold.
func wanted(t reflect.Type, m *jsonmember.Mismatch) *Violation {
	t = jsonmember.Content(t)
	switch v := reflect.Zero(t); {
	case t == reflect.TypeFor[time.Time]():
		if reason := nearMiss(m.Cause); reason != "" {
			return wrongType("time", reason)
		}
		return notATime(time.RFC3339)
	case t == reflect.TypeFor[json.Number](), v.CanFloat() && m.Got != '0' && !shape.DecodesItself(t):
		return wrongType("number", "must be a number")
	case shape.HasJSONHook(t):
		return invalid()
	case shape.Implements[encoding.TextUnmarshaler](t):
		return wrongType("string", "must be a string in the expected form")
	case v.CanFloat():
		return wrongType("number", "must be a number that is not so large")
	case v.CanInt(), v.CanUint():
		return wrongType("integer", wantedInteger(t, m))
	}
	switch t.Kind() {
	case reflect.Bool:
		return wrongType("boolean", "must be true or false")
	case reflect.String:
		return wrongType("string", "must be a string")
	case reflect.Struct, reflect.Map:
		return wrongType("object", "must be an object")
	case reflect.Slice, reflect.Array:
		return wantedList(t, m)
	}
	return invalid()
}

// wantedInteger gives the range only where it is of use: to someone who sent a number,
// and for the widest signed type only if that number was whole.
func wantedInteger(t reflect.Type, m *jsonmember.Mismatch) string {
	switch isSigned := reflect.Zero(t).CanInt(); {
	case m.Got != '0', isSigned && t.Bits() == 64 && !m.IsWhole:
		return "must be an integer"
	case isSigned:
		return integerFrom(-1<<(t.Bits()-1), 1<<(t.Bits()-1)-1)
	}
	return integerFrom(0, math.MaxUint64>>(64-t.Bits()))
}

func wantedList(t reflect.Type, m *jsonmember.Mismatch) *Violation {
	switch isBytes := t.Elem() == reflect.TypeFor[byte](); {
	case isBytes && t.Kind() == reflect.Slice:
		return wrongType("string", "must be a string in base64")
	case isBytes && m.ByteArraysAsText:
		return wrongType("string", fmt.Sprintf("must be a string in base64, of exactly %d bytes", t.Len()))
	case t.Kind() == reflect.Array && m.Got == '[':
		return wrongType("array", fmt.Sprint("must have a length of exactly ", t.Len()))
	}
	return wrongType("array", "must be an array")
}

func integerFrom(low int64, high uint64) string {
	return fmt.Sprintf("must be an integer from %d to %d", low, high)
}

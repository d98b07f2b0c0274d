package rule

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/anyoption"
)

// mismatch is what an error of encoding/json tells of a value that did not fit.
type mismatch struct {
	cause    error
	want     reflect.Type // nil if it does not say
	at       string       // a JSON Pointer from the member
	isNumber bool         // the value was one
	unknown  *string      // the name of a member that was refused
}

// v1Mismatch reads an error in v1's form. Member is the pointer from where the
// decoder started to the member.
func v1Mismatch(err error, member string) mismatch {
	m := mismatch{cause: err}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		m.want, m.isNumber = wrong.Type, strings.HasPrefix(wrong.Value, "number")
		if wrong.Field != "" {
			m.at = strings.ReplaceAll(strings.TrimPrefix("."+wrong.Field, strings.ReplaceAll(member, "/", ".")), ".", "/")
		}
		return m
	}
	var name string
	if _, err := fmt.Sscanf(err.Error(), "json: unknown field %q", &name); err == nil { // v1 has no type for it
		m.unknown = &name
	}
	return m
}

// explain words a mismatch in a member of type t. It never uses json's own
// message, which names Go's types and may quote the value.
func explain(t reflect.Type, m mismatch) *Violation {
	var v *Violation
	switch own, _ := errors.AsType[*Violation](m.cause); {
	case own != nil && !errors.Is(own, ErrRequired): // Optional would forgive that one
		return own
	case m.unknown != nil:
		v = &Violation{"unknown", fmt.Sprintf("has the unknown member %q", *m.unknown), map[string]any{"name": *m.unknown}}
	case m.want != nil:
		v = wanted(m.want, m.isNumber)
	case decodesItself(content(t)):
		v = wanted(t, false)
	default:
		v = invalid()
	}
	if m.at != "" {
		v.Message, v.Params["at"] = m.at+" "+v.Message, m.at
	}
	return v
}

func invalid() *Violation { return wrongType("value", "is not valid") }

// content looks through pointers and Options.
func content(t reflect.Type) reflect.Type {
	if inner, ok := anyoption.Content(t); ok {
		return content(inner)
	}
	if t.Kind() == reflect.Pointer && t.Name() == "" {
		return content(t.Elem())
	}
	return t
}

func decodesItself(t reflect.Type) bool {
	return implements[json.Unmarshaler](t) || implements[encoding.TextUnmarshaler](t)
}

func implements[Hook any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[Hook]())
}

// wanted says what t can hold. Its range is of use only to someone who sent a number.
func wanted(t reflect.Type, gotNumber bool) *Violation {
	t = content(t)
	switch v := reflect.Zero(t); {
	case t == reflect.TypeFor[time.Time]():
		return notATime(time.RFC3339)
	case t == reflect.TypeFor[json.Number](), v.CanFloat() && !gotNumber && !decodesItself(t):
		return wrongType("number", "must be a number")
	case implements[json.Unmarshaler](t):
		return invalid()
	case implements[encoding.TextUnmarshaler](t):
		return wrongType("string", "must be a string in the expected form")
	case v.CanFloat():
		return wrongType("number", "must be a number that is not so large")
	case v.CanInt() && gotNumber && t.Bits() < 64:
		return wrongType("integer", integerFrom(-1<<(t.Bits()-1), 1<<(t.Bits()-1)-1))
	case v.CanUint() && gotNumber:
		return wrongType("integer", integerFrom(0, math.MaxUint64>>(64-t.Bits())))
	case v.CanInt(), v.CanUint():
		return wrongType("integer", "must be an integer")
	}
	switch t.Kind() {
	case reflect.Bool:
		return wrongType("boolean", "must be true or false")
	case reflect.String:
		return wrongType("string", "must be a string")
	case reflect.Struct, reflect.Map:
		return wrongType("object", "must be an object")
	case reflect.Slice, reflect.Array:
		if t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[byte]() {
			return wrongType("string", "must be a string in base64")
		}
		return wrongType("array", "must be an array")
	}
	return invalid()
}

func integerFrom(low int64, high uint64) string {
	return fmt.Sprintf("must be an integer from %d to %d", low, high)
}

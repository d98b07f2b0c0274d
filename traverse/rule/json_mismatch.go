package rule

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/internal/traverseerr"
)

// mismatch is what an error of encoding/json tells of a value that did not fit.
type mismatch struct {
	cause   error
	want    reflect.Type // nil if it does not say
	at      string       // a JSON Pointer from the member
	got     byte         // '"' for a string, '0' for a number, '[' for an array
	number  string       // the number's text, if it says
	unknown *string      // the name of a member that was refused

	quoted           bool // the decoder wanted the value inside a string
	byteArraysAsText bool // the decoder wants a [N]byte in base64
}

// v1Mismatch reads an error in v1's form. Member is the pointer from where the
// decoder started to the member.
func v1Mismatch(err error, member string) mismatch {
	m := mismatch{cause: err}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		kind, text, _ := strings.Cut(wrong.Value, " ")
		m.want, m.got, m.number = wrong.Type, map[string]byte{"string": '"', "number": '0', "array": '['}[kind], text
		if wrong.Field != "" {
			field := strings.TrimPrefix("."+wrong.Field, strings.ReplaceAll(member, "/", "."))
			m.at = strings.ReplaceAll(field, ".", "/")
		}
		return m
	}
	var name string
	if _, err := fmt.Sscanf(err.Error(), "json: unknown field %q", &name); err == nil { // v1 has no type for it
		m.unknown = &name
	}
	return m
}

// explain returns the failure of a member of type t. It never passes on json's own
// error, which names Go's types and may quote the value.
func explain(t reflect.Type, m mismatch) error {
	// The member was sent, so a hook that says no more than ErrRequired has met a wrong value.
	if own := deliberate(m.cause); own != nil && own != ErrRequired { //nolint:errorlint // a list that holds it is kept
		return traverseerr.Locate(m.at, own)
	}
	if fault := programFault(t, m); fault != nil {
		return fault
	}
	var v *Violation
	switch {
	case m.unknown != nil:
		v = &Violation{"unknown", fmt.Sprintf("has the unknown member %q", *m.unknown), map[string]any{"name": *m.unknown}}
	case m.want != nil && isQuoted(t, m):
		v = wrongType("string", "must be a string that holds "+strings.TrimPrefix(wanted(m.want, mismatch{}).Message, "must be "))
	case m.want != nil:
		v = wanted(m.want, m)
	case shape.DecodesItself(content(t)):
		v = wanted(t, m)
	default:
		v = invalid()
	}
	if m.at != "" {
		v.Message, v.Params["at"] = m.at+" "+v.Message, m.at
	}
	return v
}

// isQuoted reports whether the value should have been inside a string, by a ",string" tag.
func isQuoted(t reflect.Type, m mismatch) bool {
	want := content(m.want)
	if shape.DecodesItself(want) || want.Kind() > reflect.Float64 {
		return false
	}
	_, name, _ := strings.CutLast(m.at, "/")
	return m.quoted && want.Kind() != reflect.Bool || quotedFields(t)[quotedField{strings.ToLower(name), want}]
}

func invalid() *Violation { return wrongType("value", "is not valid") }

// wanted says what t can hold.
func wanted(t reflect.Type, m mismatch) *Violation {
	t = content(t)
	switch v := reflect.Zero(t); {
	case t == reflect.TypeFor[time.Time]():
		if reason := nearMiss(m.cause); reason != "" {
			return wrongType("time", reason)
		}
		return notATime(time.RFC3339)
	case t == reflect.TypeFor[json.Number](), v.CanFloat() && m.got != '0' && !shape.DecodesItself(t):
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
func wantedInteger(t reflect.Type, m mismatch) string {
	_, err := wholeDigits(m.number)
	switch isSigned := reflect.Zero(t).CanInt(); {
	case m.got != '0', isSigned && t.Bits() == 64 && (m.number == "" || errors.Is(err, strconv.ErrSyntax)):
		return "must be an integer"
	case isSigned:
		return integerFrom(-1<<(t.Bits()-1), 1<<(t.Bits()-1)-1)
	}
	return integerFrom(0, math.MaxUint64>>(64-t.Bits()))
}

func wantedList(t reflect.Type, m mismatch) *Violation {
	switch isBytes := t.Elem() == reflect.TypeFor[byte](); {
	case isBytes && t.Kind() == reflect.Slice:
		return wrongType("string", "must be a string in base64")
	case isBytes && m.byteArraysAsText:
		return wrongType("string", fmt.Sprintf("must be a string in base64, of exactly %d bytes", t.Len()))
	case t.Kind() == reflect.Array && m.got == '[':
		return wrongType("array", fmt.Sprint("must have a length of exactly ", t.Len()))
	}
	return wrongType("array", "must be an array")
}

func integerFrom(low int64, high uint64) string {
	return fmt.Sprintf("must be an integer from %d to %d", low, high)
}

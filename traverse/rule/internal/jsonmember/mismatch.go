package jsonmember

import (
	"encoding/json"
	"errors"
	"reflect"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/internal/shape"
)

// Mismatch tells why a value did not fit. It is an error so that a member can keep it, and put it
// into words only on demand. It never changes once it has been returned.
type Mismatch struct {
	Cause   error        // from json, or nil if the value itself was plainly wrong for the member
	Want    reflect.Type // nil if it does not say
	At      string       // a JSON Pointer from the member
	Got     byte         // '"' for a string, '0' for a number, '[' for an array
	IsWhole bool         // it is known to be a whole number
	IsDeep  bool         // Cause holds a long path to the member, and so is larger than its words
	Unknown *string      // the name of a member that was refused

	ByteArraysAsText bool  // the decoder wants a [N]byte in base64
	reason           error // what json gives as the cause, if anything
	stringified      bool  // the decoder wanted the member's own number inside a string
}

func (*Mismatch) Error() string { return "the value does not fit" }

// HookError returns Cause without the wrapper that json puts around the error of a type's own method.
func (m *Mismatch) HookError() error {
	if inner, _ := errtree.Causes(m.Cause); m.reason != nil && errtree.IsItself(inner, m.reason) {
		return inner
	}
	return m.Cause
}

// v1Mismatch reads an error in v1's form. Member is the pointer from where the
// decoder started to the member.
func v1Mismatch(err error, member string) *Mismatch {
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return &Mismatch{Cause: err, Unknown: unknownName(err)}
	}
	kind, number := valueOf(wrong.Value)
	m := &Mismatch{Cause: err, Want: wrong.Type, Got: kind, IsWhole: isWhole(number), reason: errors.Unwrap(wrong)}
	if wrong.Field != "" {
		field := strings.TrimPrefix("."+wrong.Field, strings.ReplaceAll(member, "/", "."))
		m.At = strings.ReplaceAll(field, ".", "/")
	}
	return m
}

func isWhole(number string) bool {
	_, err := wholeDigits(number)
	return number != "" && !errors.Is(err, strconv.ErrSyntax)
}

// IsQuoted reports whether the value should have been inside a string, by a ",string" tag
// on a member of type t, or within it.
func (m *Mismatch) IsQuoted(t reflect.Type) bool {
	want := Content(m.Want)
	if shape.DecodesItself(want) || want.Kind() > reflect.Float64 {
		return false
	}
	_, name, _ := strings.CutLast(m.At, "/")
	return m.stringified && want.Kind() != reflect.Bool || quotedFields(t)[quotedField{strings.ToLower(name), want}]
}

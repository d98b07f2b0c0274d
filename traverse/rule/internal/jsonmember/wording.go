package jsonmember

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// Package json tells some things only in the words of an error. Every dependence on those
// words is in this file, beside the test that fails if a new Go changes them.

// valueOf reads the Value of an UnmarshalTypeError: its kind, as in Mismatch.Got, and the text
// of a number. See TestWordsForAKindOfValue.
func valueOf(words string) (kind byte, number string) {
	word, number, _ := strings.Cut(words, " ")
	return map[string]byte{"string": '"', "number": '0', "array": '['}[word], number
}

// unknownName returns the member that v1 has refused, or nil. See TestUnknownMember.
func unknownName(err error) *string {
	var name string
	if _, err := fmt.Sscanf(err.Error(), "json: unknown field %q", &name); err != nil {
		return nil
	}
	return &name
}

// isAmbiguousName reports whether a name matches two fields. See TestMessagesThatDependOnTheDialect.
func isAmbiguousName(reason error) bool {
	isFromErrorsNew := reflect.TypeOf(reason) == reflect.TypeOf(errors.ErrUnsupported) // any other may build its text
	return isFromErrorsNew && reason.Error() == "ambiguous object member name"
}

// isCutShort reports whether v1's syntax error is for the end of the data. See TestDecodeLocatesBadSyntax.
func isCutShort(err error) bool { return err.Error() == "unexpected end of JSON input" } //nolint:unused // only without JSON v2

// haveSameWords compares two errors that json makes anew each time. See TestProgramsFaultIsNoViolation.
func haveSameWords(a, b error) bool { return a.Error() == b.Error() }

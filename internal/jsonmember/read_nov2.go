//go:build !goexperiment.jsonv2

package jsonmember

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
)

// Unmarshal reads one value into v. Its error is for bad syntax.
func Unmarshal[T any](data []byte, v *T) (Outcome, error) {
	text := bytes.TrimSpace(data)
	err := json.Unmarshal(data, v)
	if err != nil && !json.Valid(data) {
		return Outcome{}, err
	}
	if err != nil && isPlainInteger(Content(reflect.TypeFor[T]())) && (text[0] == '-' || '0' <= text[0] && text[0] <= '9') {
		if digits, notWhole := wholeDigits(string(text)); notWhole == nil {
			err = json.Unmarshal([]byte(digits), v)
		}
	}
	outcome := Outcome{IsNull: string(text) == "null"}
	if err != nil {
		outcome.Mismatch = v1Mismatch(err, "")
	}
	return outcome, nil
}

// Document reads a whole document into v. For bad syntax its error is a *SyntaxError.
func Document[T any](data []byte, v *T) (Outcome, error) {
	outcome, err := Unmarshal(data, v)
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case !ok:
		return outcome, err
	case isCutShort(syntax):
		return outcome, &SyntaxError{Offset: syntax.Offset}
	}
	return outcome, &SyntaxError{Offset: syntax.Offset - 1} // json counts the wrong byte too
}

// Without JSON v2, an error for a wrong type gives no reason.
func isTypeFault(reflect.Type, error) bool { return false }

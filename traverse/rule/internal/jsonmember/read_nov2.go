//go:build !goexperiment.jsonv2 && !go1.28

package jsonmember

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
)

// Unmarshal reads one value. Its error is for bad syntax.
func Unmarshal(data []byte, value any) (Outcome, error) {
	text := bytes.TrimSpace(data)
	err := json.Unmarshal(data, value)
	if err != nil && !json.Valid(data) {
		return Outcome{}, err
	}
	if err != nil && isPlainInteger(Content(reflect.TypeOf(value).Elem())) && (text[0] == '-' || '0' <= text[0] && text[0] <= '9') {
		if digits, notWhole := wholeDigits(string(text)); notWhole == nil {
			err = json.Unmarshal([]byte(digits), value)
		}
	}
	outcome := Outcome{IsNull: string(text) == "null"}
	if err != nil {
		outcome.Failure = v1Mismatch(err, "")
	}
	return outcome, nil
}

// Document reads a whole document into value. For bad syntax its error is a *SyntaxError.
func Document(data []byte, value any) (Outcome, error) {
	outcome, err := Unmarshal(data, value)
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

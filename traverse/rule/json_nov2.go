//go:build !goexperiment.jsonv2

package rule

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
)

func (j *JSON[T]) unmarshal(data []byte) error {
	t, text := reflect.TypeFor[T](), bytes.TrimSpace(data)
	err := json.Unmarshal(data, &j.value)
	if err != nil && !json.Valid(data) {
		return err
	}
	if err != nil && isPlainInteger(content(t)) && (text[0] == '-' || '0' <= text[0] && text[0] <= '9') {
		if digits, notWhole := wholeDigits(string(text)); notWhole == nil {
			err = json.Unmarshal([]byte(digits), &j.value)
		}
	}
	if j.note(string(text) == "null", err) {
		j.err = explain(t, v1Mismatch(err, ""))
	}
	return nil
}

// decode reads a whole document, or returns its violation of the syntax.
func (j *JSON[T]) decode(data []byte) error {
	err := j.unmarshal(data)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		// The offset counts the wrong byte too, if there is one.
		if syntax.Error() != "unexpected end of JSON input" {
			syntax.Offset--
		}
		return syntaxAt(data, syntax.Offset, notJSON)
	}
	return err
}

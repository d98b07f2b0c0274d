package rule

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
)

// Text reads a string. It removes surrounding space, and fails with [ErrRequired] if
// nothing is left. Every other reader of text starts in this way.
func Text(text string) result.Result[string] {
	return Required(trim(text))
}

// Parse makes a reader of any parser. It starts as [Text] does. If parse fails, the
// failure has the code "type" and the param "want", such as "decimal". The parser's own
// message is dropped, since it may quote the value.
//
// A [*Violation], a list of failures, a traverse.Abort or a failed undo from parse is kept.
func Parse[T any](text, want string, parse func(string) (T, error)) result.Result[T] {
	if text = trim(text); text == "" {
		return result.Err[T](ErrRequired)
	}
	v, err := parse(text)
	if err == nil {
		return result.Ok(v)
	}
	switch own := deliberate(err); {
	case own == ErrRequired && err != ErrRequired: //nolint:errorlint // as Optional compares
		return result.Err[T](errors.Join(own)) // only a part is missing, which Optional must not forgive
	case own != nil:
		return result.Err[T](own)
	}
	return result.Err[T](wrongType(want, "must be a valid "+want))
}

// Bool reads true, t, yes, y, on and 1, or false, f, no, n, off and 0, in any case.
// It fails as [Int] does, and wants a "boolean".
func Bool(text string) result.Result[bool] {
	if text = trim(text); text == "" {
		return result.Err[bool](ErrRequired)
	}
	for i, word := range [...]string{"true", "false", "1", "0", "yes", "no", "t", "f", "y", "n", "on", "off"} {
		if len(text) == len(word) && strings.EqualFold(text, word) {
			return result.Ok(i%2 == 0)
		}
	}
	return result.Err[bool](wrongType("boolean", "must be true or false"))
}

func trim(text string) string {
	if text != "" && isGraphicASCII(text[0]) && isGraphicASCII(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
}

func isGraphicASCII(b byte) bool { return ' ' < b && b < utf8.RuneSelf }

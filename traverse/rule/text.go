package rule

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
)

// Text reads a string. It removes surrounding space, and fails with [ErrRequired] if
// what is left shows nothing, as a zero-width space does. Every other function that reads
// text does the same first.
//
// It lets a NUL and invalid UTF-8 through, which PostgreSQL refuses. Neither can come from
// csvfile, but a form can have both, and JSON a NUL.
func Text(text string) result.Result[string] {
	return Required(trim(text))
}

// Parse reads text with a parser of your own, after trimming it as [Text] does.
// If parse fails, the
// failure has the code "type" and the param "want", such as "decimal". The parser's own
// message is not shown, since it may quote the value.
//
// A [*Violation], a list of failures, a traverse.Abort, a [*result.PanicError], a failed undo,
// a timeout or a cancellation from parse is returned as it is.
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
// It fails as [Int] does, with the param "want" set to "boolean".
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

// trim returns text without the space around it, or "" if it shows nothing.
func trim(text string) string {
	if text != "" && isGraphicASCII(text[0]) && isGraphicASCII(text[len(text)-1]) { // for the benchmark row Navaids
		return text
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return !showsNothing(r) }) {
		return ""
	}
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
}

// showsNothing reports whether r is a space, a control, the blank of Braille, or what Unicode
// calls default ignorable. A NUL is none, since it tells of damage and not of a blank.
func showsNothing(r rune) bool {
	if r < utf8.RuneSelf {
		return r != 0 && r <= ' ' || r == '\x7f'
	}
	return r == '\u2800' || unicode.In(r, unicode.White_Space, unicode.Cc, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) ||
		unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

func isGraphicASCII(b byte) bool { return '!' <= b && b <= '~' }

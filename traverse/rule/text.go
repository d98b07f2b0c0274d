package rule

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
)

// Int reads a decimal integer. It takes "12.0" and "12.00" exactly, and refuses
// "1,234" and "1.000", which mean different numbers in different countries.
//
// Like the other readers of text, it ignores surrounding space, fails with
// [ErrRequired] on blank text, and otherwise fails with the code "type" and the
// param "want", here "integer". U+2212 is a minus.
func Int(text string) result.Result[int] {
	if text = trim(text); text == "" {
		return result.Err[int](ErrRequired)
	}
	if n, ok := fewDigits(text); ok {
		return result.Ok(n)
	}
	text = withASCIIMinus(text)
	whole := text
	if point := strings.IndexByte(text, '.'); point >= 0 {
		zeros := text[point+1:]
		if zeros != "" && strings.Trim(zeros, "0") == "" && (len(zeros) != 3 || !mayLeadGroups(text[:point])) {
			whole = text[:point]
		}
	}
	n, err := strconv.Atoi(whole)
	switch {
	case err == nil:
		return result.Ok(n)
	case errors.Is(err, strconv.ErrRange) && strings.Trim(whole[1:], "0123456789") == "":
		return result.Err[int](wrongType("integer", integerFrom(math.MinInt, math.MaxInt)))
	case grouped().MatchString(text):
		return result.Err[int](wrongType("integer", "must be an integer, with no separator of thousands or decimals"))
	}
	return result.Err[int](wrongType("integer", "must be an integer"))
}

var grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([.,'\pZ]\d{3})+$`) })

// mayLeadGroups reports whether a separator of thousands could follow digits.
func mayLeadGroups(digits string) bool {
	digits = strings.TrimLeft(digits, "+-")
	return len(digits) <= 3 && !strings.HasPrefix(digits, "0")
}

// Float reads a decimal number, with a point and an exponent if need be. It
// refuses NaN, infinities, hex and commas. It fails as [Int] does, and wants a "number".
func Float(text string) result.Result[float64] {
	if text = trim(text); text == "" {
		return result.Err[float64](ErrRequired)
	}
	n, err := strconv.ParseFloat(text, 64)
	if err != nil {
		text = withASCIIMinus(text)
		n, err = strconv.ParseFloat(text, 64)
	}
	switch {
	case err == nil && math.Abs(n) <= math.MaxFloat64 && isDecimal(text):
		return result.Ok(n)
	case strings.Contains(text, ","):
		return result.Err[float64](wrongType("number", "must be a number, with a decimal point and no comma"))
	}
	return result.Err[float64](wrongType("number", "must be a number"))
}

// isDecimal reports whether a number that ParseFloat takes is not in Go's own syntax.
func isDecimal(number string) bool {
	isX := func(i int) bool { return i < len(number) && (number[i] == 'x' || number[i] == 'X') }
	return !isX(1) && !isX(2) && strings.IndexByte(number, '_') < 0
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

// Time reads a time in the first of the layouts that fits, or in RFC 3339 if there
// are none. A time with no zone is in UTC. It fails as [Int] does, and wants a "time".
func Time(text string, layouts ...string) result.Result[time.Time] {
	if text = trim(text); text == "" {
		return result.Err[time.Time](ErrRequired)
	}
	if len(layouts) == 0 {
		layouts = []string{time.RFC3339}
	}
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			return result.Ok(t)
		}
	}
	return result.Err[time.Time](notATime(layouts...))
}

func notATime(layouts ...string) *Violation {
	examples := make([]string, len(layouts))
	for i, layout := range layouts {
		examples[i] = time.Date(2006, time.January, 31, 15, 4, 5, 0, time.UTC).Format(layout)
	}
	return wrongType("time", "must be a time such as "+strings.Join(examples, " or "))
}

// fewDigits reads the commonest integers, which need no other test.
func fewDigits(text string) (n int, ok bool) {
	for _, b := range []byte(text) {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = n*10 + int(b-'0')
	}
	return n, len(text) <= 9
}

func trim(text string) string {
	if text != "" && isGraphicASCII(text[0]) && isGraphicASCII(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
}

func isGraphicASCII(b byte) bool { return ' ' < b && b < utf8.RuneSelf }

func withASCIIMinus(text string) string { return strings.ReplaceAll(text, "\u2212", "-") }

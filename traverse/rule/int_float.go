package rule

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/otherwise/otherwise/result"
)

// Int reads a decimal integer. It accepts "12.0" and "12.00", but not "1,234" or
// "1.000", which mean different numbers in different countries. For those, use [Number].
//
// Blank text fails with [ErrRequired]. Any other failure has the code "type" and the param
// "want", here "integer". U+2212 is a minus.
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

// Float reads a decimal number, with a point and an exponent if need be. It does
// not accept NaN, infinities, hex or commas. A point is always the decimal point, so
// "1.000" is 1. It fails as [Int] does, with the param "want" set to "number".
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

// fewDigits reads the commonest integers, which need no other test. That is for the benchmark row Navaids.
func fewDigits(text string) (n int, ok bool) {
	for _, b := range []byte(text) {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = n*10 + int(b-'0')
	}
	return n, len(text) <= 9
}

func withASCIIMinus(text string) string { return strings.ReplaceAll(text, "\u2212", "-") }

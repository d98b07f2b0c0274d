package jsonmember

import (
	"cmp"
	"strconv"
	"strings"
)

// wholeDigits returns a JSON number as an integer is written: 2.0 as 2, and 1e3 as 1000.
// It fails with strconv.ErrSyntax if the number is not whole, and with strconv.ErrRange
// if no integer type could hold it.
//
// It moves the point in the text, so it is exact, and its cost does not depend on the
// value of the exponent.
func wholeDigits(number string) (string, error) {
	const mostDigits = 20 // of a uint64
	mantissa, exponent, _ := strings.Cut(strings.ToLower(number), "e")
	unsigned := strings.TrimPrefix(mantissa, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	padded := strings.TrimLeft(whole+fraction, "0")
	digits := strings.TrimRight(padded, "0")

	zeros, _ := strconv.ParseInt(cmp.Or(exponent, "0"), 10, 48) // the nearest value if it is huge
	zeros += int64(len(padded) - len(digits) - len(fraction))
	switch {
	case digits == "":
		return "0", nil
	case zeros < 0:
		return "", strconv.ErrSyntax
	case int64(len(digits))+zeros > mostDigits:
		return "", strconv.ErrRange
	}
	return mantissa[:len(mantissa)-len(unsigned)] + digits + strings.Repeat("0", int(zeros)), nil
}

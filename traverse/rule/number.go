package rule

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
)

// maxDigits is the most that Number reads. A decimal type may take quadratic time over more.
const maxDigits = 100

// Number reads a number as people write it, such as "1,234.50" or "(1 234,50)", given its decimal
// point, which is '.' or ','. It returns plain text with every digit, such as "-1234.50". [Float]
// and any decimal type read that, and so does [Int] if it has no point.
//
// Groups of digits are separated by the other of those two marks, by a space of any width, or by
// an apostrophe, and by the same one throughout. They have three digits, or the Indian form of
// 12,34,567, and the first does not start with 0. So with the point '.', "17,22" fails and is
// never 1722. A negative number has a minus in front or behind, or round brackets. But "199,-"
// fails, since that is also how a whole price is written. Direction marks beside a minus are passed over.
//
// It accepts no exponent, no currency sign, and at most 100 digits. It fails as [Int] does, with
// the param "want" set to "number". Any other point is the program's fault, and gives a plain error.
func Number(text string, point rune) result.Result[string] {
	if point != '.' && point != ',' {
		return result.Errorf[string]("rule: the decimal point must be '.' or ',', and not %q", point)
	}
	if text = trim(text); text == "" {
		return result.Err[string](ErrRequired)
	}
	text = withBareMinus(withASCIIMinus(text))
	sign, unsigned := cutSign(text)
	whole, fraction, hasPoint := strings.Cut(strings.TrimFunc(unsigned, isSpace), string(point))
	whole, ok := ungroup(whole)
	mayBeWholePrice := hasPoint && fraction == "" && strings.HasSuffix(text, "-")
	switch digits := len(whole) + len(fraction); {
	case !ok || mayBeWholePrice || !isDigits(fraction) || digits == 0 || digits > maxDigits:
		example := map[rune]string{'.': "1,234.56", ',': "1.234,56"}[point]
		return result.Err[string](wrongType("number", "must be a number such as "+example))
	case fraction == "":
		return result.Ok(sign + whole)
	}
	return result.Ok(sign + cmp.Or(whole, "0") + "." + fraction)
}

// withBareMinus drops the direction marks that right-to-left locales put beside a minus.
func withBareMinus(text string) string {
	const marks = "\u200e\u200f\u061c"
	before, after, hasMinus := strings.Cut(text, "-")
	if !hasMinus || !strings.ContainsAny(text, marks) {
		return text
	}
	return strings.TrimRight(before, marks) + "-" + strings.TrimLeft(after, marks)
}

// cutSign returns "-" or "", and the text without its one sign.
func cutSign(text string) (sign, rest string) {
	switch first, last := text[0], text[len(text)-1]; {
	case first == '(' && last == ')':
		return "-", text[1 : len(text)-1]
	case first == '-':
		return "-", text[1:]
	case first == '+':
		return "", text[1:]
	case last == '-':
		return "-", text[:len(text)-1]
	}
	return "", text
}

// ungroup returns the digits of what stands before the decimal point.
func ungroup(whole string) (digits string, ok bool) {
	end := strings.IndexFunc(whole, func(r rune) bool { return r < '0' || r > '9' })
	if end < 0 {
		return whole, true
	}
	separator, _ := utf8.DecodeRuneInString(whole[end:])
	if !isSpace(separator) && !strings.ContainsRune(".,'’", separator) { // the point itself has been cut off
		return "", false
	}
	groups := strings.SplitN(whole, string(separator), maxDigits)
	first, middle, last := groups[0], groups[1:len(groups)-1], groups[len(groups)-1]
	allHave := func(size int) bool {
		return len(first) <= size && !slices.ContainsFunc(middle, func(group string) bool { return len(group) != size })
	}
	digits = strings.Join(groups, "")
	return digits, isDigits(digits) && first != "" && first[0] != '0' && len(last) == 3 && (allHave(3) || allHave(2))
}

func isSpace(r rune) bool { return unicode.Is(unicode.Zs, r) }

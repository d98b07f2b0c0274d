package rule

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file has what the parts of an email address and of a host may be made of.

// isDotted reports whether each part between the dots is valid, and not empty.
func isDotted(text string, valid func(string) bool) bool {
	for part := range strings.SplitSeq(text, ".") {
		if part == "" || !valid(part) {
			return false
		}
	}
	return true
}

func isDigits(label string) bool { return strings.Trim(label, "0123456789") == "" }

func fitsLabel(label string) bool { return utf8.RuneCountInString(label) <= 63 }

func hasOuterHyphen(label string) bool {
	return strings.HasPrefix(label, "-") || strings.HasSuffix(label, "-")
}

// isWord reports whether text has only letters and digits, of any script, and the signs. A letter
// may have marks, and a joiner or a middle dot may stand between two letters. Anywhere else those
// would show nothing, or belong to nothing, and two words that look the same would differ.
func isWord(text, signs string) bool {
	var letter rune // the one that a mark here would belong to, or 0
	needsLetter := false
	for _, r := range text {
		switch {
		case unicode.IsLetter(r) && !showsNothing(r):
			letter, needsLetter = r, false
		case needsLetter:
			return false
		case unicode.IsNumber(r) || strings.ContainsRune(signs, r):
			letter = 0
		case letter == 0:
			return false
		case r == '\u00b7' || r == '\u30fb' || isJoiner(r) && mayJoin(letter):
			needsLetter = true
		case !isMarkOf(letter, r):
			return false
		}
	}
	return !needsLetter
}

func isJoiner(r rune) bool { return r == '\u200c' || r == '\u200d' }

// mayJoin reports false for the scripts in whose spelling a joiner has no part.
func mayJoin(letter rune) bool {
	return !unicode.In(letter, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
}

// isMarkOf reports whether r is a visible mark of the letter's script, or of any script.
func isMarkOf(letter, r rune) bool {
	if !unicode.In(r, unicode.Mn, unicode.Mc) || showsNothing(r) {
		return false
	}
	for _, script := range unicode.Scripts {
		if unicode.Is(script, r) {
			return script == unicode.Inherited || unicode.Is(script, letter)
		}
	}
	return false
}

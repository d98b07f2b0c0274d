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
// may have marks, and a middle dot may stand between two letters. A joiner may stand between two
// letters, or beside a mark, as it does before a virama in Bengali and after one in Malayalam.
// Anywhere else those would show nothing, or belong to nothing, and two words that look the same
// would differ. The Japanese middle dot is visible, and may stand anywhere in a Japanese word.
func isWord(text, signs string) bool {
	var letter, previous rune // the letter is the one that a mark here would belong to, or 0
	needsLetter := false
	isJapanese := strings.ContainsRune(text, japaneseDot) && strings.ContainsFunc(text, isJapaneseLetter)
	for _, r := range text {
		switch {
		case unicode.IsLetter(r) && !showsNothing(r):
			letter, needsLetter = r, false
		case letter != 0 && (!needsLetter || isJoiner(previous)) && isMarkOf(letter, r):
			needsLetter = false
		case needsLetter:
			return false
		case unicode.IsNumber(r) || strings.ContainsRune(signs, r) || r == japaneseDot && isJapanese:
			letter = 0
		case letter == 0 || isJoiner(previous):
			return false
		case r == '\u00b7' || r == japaneseDot:
			needsLetter = true
		case isJoiner(r) && mayJoin(letter):
			needsLetter = !unicode.IsMark(previous)
		default:
			return false
		}
		previous = r
	}
	return !needsLetter
}

const japaneseDot = '\u30fb'

func isJapaneseLetter(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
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

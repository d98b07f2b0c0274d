package csvfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/samber/lo"
	"golang.org/x/text/unicode/norm"
)

// laterHeaders tells a row from a header, by the rules in docs/csv.md.
//
// Every row is asked, and to read its cells as names is slow. So most rows are ruled out first, for the
// benchmark rows CSV and CSVText. A row with the header's names has only its letters. A row that names every
// required column names one of them, the key, and so has the key's rarest letter in a cell of the key's letters.
type laterHeaders struct {
	header *header
	wanted *wanted
	print  fingerprint

	started      bool   // the table has a first row
	goesByPlaces bool   // that row has a figure, so two names in their places can make a header
	names        string // of the header, for namesInPlace: each is plain, and is followed by a NUL
	tellingNames string // the same, but blank where a name may be a tick of a survey. One of the two must be here.

	headerAlphabet, keyAlphabet *alphabet
	clue                        string // that rarest letter in both cases, or "" if the key has none that will do
}

func newLaterHeaders(h *header, w *wanted) laterHeaders {
	key := lo.MinBy(lo.Reject(w.columns, func(c column, _ int) bool { return c.optional }), func(a, b column) bool { return a.rarity() < b.rarity() })
	clue := lo.Substring(clues, key.rarity(), 1)
	return laterHeaders{header: h, wanted: w, print: fingerprintOf(h.text, h.separator),
		headerAlphabet: alphabetOf(h.text, h.separator), keyAlphabet: alphabetOf(strings.Join(key.names, ""), ' '), clue: clue + strings.ToUpper(clue)}
}

// compare reports whether a row is a header, and whether the struct's columns are in the same places as
// before. Picked is some of its cells. It must see each row that is not blank, in order.
func (l *laterHeaders) compare(text string, picked []string) (isHeader, isAlike bool) {
	h := l.header
	if l.headerAlphabet.canSpell(text) && l.mayNameKey(text) {
		if f := fingerprintOf(text, h.separator); f.names == l.print.names {
			return true, f == l.print
		}
	}
	if !l.started {
		l.started = true
		if l.goesByPlaces = hasFigure(text, h.separator); l.goesByPlaces {
			l.names = plainNames(h.text, h.separator)
			l.tellingNames = l.namesThatTell(text)
		}
	}
	if !l.goesByPlaces && !l.mayNameKey(text) || slices.ContainsFunc(picked, isFigure) || hasFigure(text, h.separator) {
		return false, false
	}
	isHeader = l.goesByPlaces && l.namesInPlace(text, l.names) >= 2 && l.namesInPlace(text, l.tellingNames) >= 1
	if !isHeader && !l.mayNameKey(text) {
		return false, false
	}
	other := newHeader(record{text: text}, h.separator, l.wanted)
	return isHeader || len(other.missing) == 0 && other.found >= 2, other.hasColumnsAsIn(h)
}

// namesInPlace counts the cells of text that spell the name for their own place.
func (l *laterHeaders) namesInPlace(text, names string) (count int) {
	var name string
	for _, cell := range cellsOf(text, l.header.separator) {
		if name, names, _ = strings.Cut(names, "\x00"); spells(cell, name) {
			count++
		}
	}
	return count
}

// namesThatTell returns all the names, unless the first row has one in its place. The table may then be a survey,
// whose ticks are names. So it returns only those in whose place that row has some other value.
func (l *laterHeaders) namesThatTell(first string) string {
	if l.namesInPlace(first, l.names) == 0 {
		return l.names
	}
	var telling strings.Builder
	name, names := "", l.names
	for _, cell := range cellsOf(first, l.header.separator) {
		if name, names, _ = strings.Cut(names, "\x00"); !isSpace(cell) && !spells(cell, name) {
			telling.WriteString(name)
		}
		telling.WriteByte(0)
	}
	return telling.String()
}

func (l *laterHeaders) mayNameKey(text string) bool {
	if l.clue != "" && !l.hasClue(text, l.clue[0]) && !l.hasClue(text, l.clue[1]) {
		return false
	}
	for _, cell := range cellsOf(text, l.header.separator) {
		if cell != "" && l.keyAlphabet.canSpell(cell) && l.wanted.byName[plain(folded(cell))] != nil {
			return true
		}
	}
	return false
}

// clues are the letters that stand as they are in any spelling, from the rarest in English. Beyond ASCII
// there are further forms of i, k and s.
const clues = "zqjxvbpgwyfmculdhrnoate"

// rarity returns the index of the first of the clues that each of the column's names has without an accent.
func (c column) rarity() int {
	names := lo.Map(c.names, func(name string, _ int) string { return norm.NFC.String(plain(folded(name))) })
	return len(clues) - len(strings.TrimLeftFunc(clues, func(letter rune) bool {
		return slices.ContainsFunc(names, func(name string) bool { return !strings.ContainsRune(name, letter) })
	}))
}

// hasClue reports whether that letter stands somewhere with none but the key's letters on either side.
func (l *laterHeaders) hasClue(text string, letter byte) bool {
	reachesEdge := func(i, step int) bool {
		for ; uint(i) < uint(len(text)) && text[i] < utf8.RuneSelf && text[i] != l.header.separator; i += step {
			if !l.keyAlphabet.ascii[text[i]] {
				return false
			}
		}
		return true
	}
	for {
		at := strings.IndexByte(text, letter)
		if at < 0 || reachesEdge(at+1, 1) && reachesEdge(at-1, -1) {
			return at >= 0
		}
		text = text[indexFrom(text, at, l.header.separator):]
	}
}

// alphabet is the characters that can occur in some spelling of some names.
type alphabet struct {
	ascii   [utf8.RuneSelf]bool
	letters map[rune]bool // folded; beyond ASCII, anything but a letter may occur
}

func alphabetOf(names string, separator byte) *alphabet {
	a := &alphabet{letters: map[rune]bool{'ï': true}} // of the garbledMark
	for _, form := range []string{names, norm.NFC.String(names), norm.NFD.String(names)} {
		for _, c := range form {
			if c = foldCase(c); c < utf8.RuneSelf {
				a.ascii[c], a.ascii[unicode.ToUpper(c)] = true, true
			} else {
				a.letters[c] = true
			}
		}
	}
	for b := range a.ascii {
		a.ascii[b] = a.ascii[b] || b <= ' ' || b == '"' || b == '_' || b == '-' || byte(b) == separator
	}
	return a
}

func (a *alphabet) canSpell(text string) bool {
	for _, c := range text {
		if c >= utf8.RuneSelf {
			c = foldCase(c)
		}
		if c < utf8.RuneSelf && !a.ascii[c] || c >= utf8.RuneSelf && unicode.IsLetter(c) && !a.letters[c] {
			return false
		}
	}
	return true
}

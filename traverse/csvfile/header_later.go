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
// Every row is asked, and to read its cells as names is slow. So an alphabet and a clue rule most rows
// out first, for the benchmark rows CSV and CSVText. They never rule out a header.
type laterHeaders struct {
	header *header
	wanted *wanted
	print  fingerprint

	started, startsWithFigure bool // the table has a first row, and that has a figure

	headerAlphabet, wantedAlphabet *alphabet
	clue                           string // a letter of a required column's name in both cases, or ""
}

func newLaterHeaders(h *header, w *wanted) laterHeaders {
	all := strings.Join(lo.FlatMap(w.columns, func(c column, _ int) []string { return c.names }), "")
	return laterHeaders{header: h, wanted: w, print: fingerprintOf(h.text, h.separator),
		headerAlphabet: alphabetOf(h.text, h.separator), wantedAlphabet: alphabetOf(all, ' '), clue: clueTo(w.columns)}
}

// compare reports whether a row is a header, and whether the struct's columns are in the same places as
// before. Picked is some of its cells. It must see each row that is not blank, in order.
func (l *laterHeaders) compare(text string, picked []string) (isHeader, isAlike bool) {
	h := l.header
	if l.headerAlphabet.canSpell(text) {
		if f := fingerprintOf(text, h.separator); f.names == l.print.names {
			return true, f == l.print
		}
	}
	if !l.started {
		l.started, l.startsWithFigure = true, hasFigure(text, h.separator)
	}
	if l.startsWithFigure && (slices.ContainsFunc(picked, isFigure) || hasFigure(text, h.separator)) {
		return false, false
	}
	isHeader = l.startsWithFigure && h.namesInPlace(text) >= 2
	if !isHeader && !(l.hasClue(text) && l.mayNameColumns(text)) {
		return false, false
	}
	other := newHeader(record{text: text}, h.separator, l.wanted)
	return isHeader || len(other.missing) == 0 && other.found >= 2, other.hasColumnsAsIn(h)
}

// namesInPlace counts the cells of text that spell the header's name for their own place.
func (h *header) namesInPlace(text string) (count int) {
	start := 0
	for _, cell := range cellsOf(text, h.separator) {
		end, _ := cellEnd(h.text, start, h.separator)
		if isSameName(cell, value(h.text[start:end])) {
			count++
		}
		start = min(end+1, len(h.text))
	}
	return count
}

// mayNameColumns reports whether text has no figure, and two cells that could be the struct's names.
func (l *laterHeaders) mayNameColumns(text string) bool {
	names := 0
	for _, cell := range cellsOf(text, l.header.separator) {
		if isFigure(cell) {
			return false
		}
		if cell != "" && l.wantedAlphabet.canSpell(cell) {
			names++
		}
	}
	return names >= 2
}

// clueTo returns a rare letter that every header must have. Only an ASCII letter without an accent is sure to
// stand as it is in any spelling, and not i, k or s, which have further forms.
func clueTo(columns []column) string {
	letters := "zqjxvbpgwyfmculdhrnoate" // from the rarest in English
	clue := ""
	for _, c := range columns {
		shared := lo.Ternary(c.optional, "", letters)
		for _, name := range c.names {
			name = norm.NFC.String(plain(folded(name)))
			shared = strings.Map(func(r rune) rune { return lo.Ternary(strings.ContainsRune(name, r), r, -1) }, shared)
		}
		if shared != "" {
			clue, letters = shared[:1], letters[:strings.IndexByte(letters, shared[0])]
		}
	}
	return clue + strings.ToUpper(clue)
}

// hasClue reports whether the clue stands in a cell that could be one of the struct's names.
func (l *laterHeaders) hasClue(text string) bool {
	for i := range len(l.clue) {
		for rest := text; ; {
			at := strings.IndexByte(rest, l.clue[i])
			if at < 0 {
				break
			}
			start, end := strings.LastIndexByte(rest[:at], l.header.separator)+1, indexFrom(rest, at, l.header.separator)
			if l.wantedAlphabet.canSpell(rest[start:end]) {
				return true
			}
			rest = rest[end:]
		}
	}
	return l.clue == ""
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

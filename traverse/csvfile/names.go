package csvfile

import (
	"hash/maphash"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/otherwise/otherwise/traverse/rule"
)

// maxName is how many bytes of a name are compared, since any cell may be taken for one.
const maxName = 1024

// spelling is how well a cell spells a name. Each is worse than the one before.
type spelling uint8

const (
	exact      spelling = iota
	sameFolded          // they differ in case, spaces, _ or -
	samePlain           // they also differ in characters that show nothing, or in how accents are composed
)

// folded returns a name in lower case, without spaces, _ and -, and without a garbled mark in front.
func folded(name string) string {
	if rest, ok := strings.CutPrefix(name, garbledMark); ok { // which has kept the name's own quotes in it
		name = strings.Trim(rest, `"`)
	}
	if name == "" {
		return ""
	}
	b := make([]byte, 0, 64)
	for _, c := range name {
		if len(b) >= maxName {
			break
		}
		// A tab is not left out, since it may be the separator.
		if c != '_' && c != '-' && (c == '\t' || !unicode.IsSpace(c)) {
			b = utf8.AppendRune(b, foldCase(c))
		}
	}
	return string(b)
}

func foldCase(c rune) rune { return unicode.ToLower(unicode.ToUpper(c)) }

// plain returns what all the spellings of a folded name have in common.
func plain(name string) string {
	return norm.NFD.String(strings.Map(func(c rune) rune {
		if (c < ' ' || c > '~') && c != '\t' && rule.Text(string(c)).IsErr() { // it shows nothing
			return -1
		}
		return c
	}, name))
}

// plainNames returns the plain name of each cell of text, followed by a NUL, which no header has.
// Each is short however long its cell is, since folded stops at maxName.
func plainNames(text string, separator byte) string {
	var names strings.Builder
	names.Grow(len(text) + 1)
	for _, cell := range cellsOf(text, separator) {
		names.WriteString(plain(folded(cell)))
		names.WriteByte(0)
	}
	return names.String()
}

// spells reports whether a cell spells a plain name.
func spells(cell, name string) bool {
	isLetter := func(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
	if cell == "" || name == "" || isLetter(cell[0]) && cell[0]|0x20 != name[0] {
		return false
	}
	return plain(folded(cell)) == name
}

// nameIndex has the first position of each name in a header, for each way to spell it.
type nameIndex map[spelt]int

type spelt struct {
	as   spelling
	name string
}

// spellings returns the keys of a name in a nameIndex, from the best to the worst.
func spellings(name string) []spelt {
	if fold := folded(name); fold != "" {
		return []spelt{{exact, name}, {sameFolded, fold}, {samePlain, plain(fold)}}
	}
	return nil
}

func indexOf(text string, separator byte) nameIndex {
	index := nameIndex{}
	for position, cell := range cellsOf(text, separator) {
		for _, key := range spellings(cell) {
			if _, ok := index[key]; !ok && key.name != "" {
				index[key] = position
			}
		}
	}
	return index
}

// fingerprint stands for the folded names in a line, so it changes with how an accent is composed. Each
// part is a sum of 64-bit hashes with a random seed, so it takes no memory however many names there are.
type fingerprint struct {
	names  uint64 // in any order
	places uint64 // each at its position
}

var seed = maphash.MakeSeed()

func fingerprintOf(text string, separator byte) (f fingerprint) {
	for i, cell := range cellsOf(text, separator) {
		if fold := folded(cell); fold != "" {
			name := maphash.String(seed, fold)
			f.names += name
			f.places += maphash.Comparable(seed, [2]uint64{name, uint64(i)})
		}
	}
	return f
}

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

// folded returns a name in lower case, without spaces, _ and -.
func folded(name string) string {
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

// fingerprint stands for the names in a line, in any spelling. Each part is a sum of 64-bit
// hashes with a random seed, so it takes no memory however many names there are.
type fingerprint struct {
	names  uint64 // in any order
	places uint64 // each at its position
}

var seed = maphash.MakeSeed()

func fingerprintOf(text string, separator byte) (f fingerprint) {
	// A file that was joined to another has brought its own mark.
	for i, cell := range cellsOf(strings.TrimPrefix(text, byteOrderMark), separator) {
		if fold := folded(cell); fold != "" {
			name := maphash.String(seed, fold)
			f.names += name
			f.places += maphash.Comparable(seed, [2]uint64{name, uint64(i)})
		}
	}
	return f
}

// alphabet is the characters that can occur in some spelling of some names. Most rows show at their
// first few that they hold no names, and need no closer look. That is for the benchmark row CSV.
type alphabet struct {
	ascii   [utf8.RuneSelf]bool
	letters map[rune]bool // folded; beyond ASCII, anything but a letter may occur
}

func alphabetOf(names string, separator byte) *alphabet {
	a := &alphabet{letters: map[rune]bool{}}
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

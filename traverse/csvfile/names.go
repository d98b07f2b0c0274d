package csvfile

import (
	"hash/maphash"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxName is how many bytes of a name are compared, since any cell may be taken for one.
const maxName = 1024

// appendFolded appends to an empty b what all the spellings of a name have in common.
func appendFolded(b []byte, name string) []byte {
	for _, c := range name {
		if len(b) >= maxName {
			break
		}
		// A tab is not left out, since it may be the separator.
		if c != '_' && c != '-' && (c == '\t' || !unicode.IsSpace(c)) {
			b = utf8.AppendRune(b, unicode.ToLower(unicode.ToUpper(c)))
		}
	}
	return b
}

// fingerprint stands for the names in a line, in any spelling. Each part is a sum of 64-bit
// hashes with a random seed, so it takes no memory however many names there are.
type fingerprint struct {
	names  uint64 // in any order
	places uint64 // each at its position
}

var seed = maphash.MakeSeed()

func fingerprintOf(text string, separator byte) (f fingerprint) {
	folded := make([]byte, 0, 64)
	// A file that was joined to another has brought its own mark.
	for i, cell := range cellsOf(strings.TrimPrefix(text, byteOrderMark), separator) {
		if folded = appendFolded(folded[:0], cell); len(folded) > 0 {
			name := maphash.Bytes(seed, folded)
			f.names += name
			f.places += maphash.Comparable(seed, [2]uint64{name, uint64(i)})
		}
	}
	return f
}

// alphabet is the bytes that can occur in some spelling of a header. Most rows show at their
// first few bytes that they are none, and need no fingerprint. That is for the benchmark row CSV.
type alphabet [256]bool

func alphabetOf(header string, separator byte) (a alphabet) {
	for b := range a {
		a[b] = b >= utf8.RuneSelf || b <= ' ' || b == '"' || b == '_' || b == '-' || byte(b) == separator
	}
	for _, c := range header {
		if upper := unicode.ToUpper(unicode.ToLower(unicode.ToUpper(c))); upper < utf8.RuneSelf {
			a[upper], a[unicode.ToLower(upper)] = true, true
		}
	}
	return a
}

func (a *alphabet) canSpell(text string) bool {
	for i := range len(text) {
		if !a[text[i]] {
			return false
		}
	}
	return true
}

package csvfile

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// Nearly every row is tidy: each of its quotes opens a cell, closes one or is doubled, with no
// space beside it. In such a row a separator counts if an even number of quotes come before it.
// That can be worked out for eight bytes at once, with no branch for each byte or cell. It is
// for the benchmark row CSV, and any other row is split cell by cell.
//
// A mask here is a word with the top bit set in each byte that it stands for. The first of the
// eight bytes is the lowest.

const (
	eachByte = 0x0101010101010101
	topBits  = 0x80 * eachByte
)

// equalBytes returns the mask of the bytes in which two words are equal.
func equalBytes(a, b uint64) uint64 {
	differs := a ^ b
	return ^(differs&^topBits + ^uint64(topBits) | differs) & topBits
}

// splitFast is split for a tidy text, and reports false for any other.
func splitFast(text string, separator byte, p picker) (width int, ok bool) {
	line := []byte(text) // which makes no copy, as it is only read
	if len(line) < 8 {
		return 0, false
	}
	var (
		allSeparators = uint64(separator) * eachByte
		quoted        uint64            // a full mask if the word starts inside quotes
		edges         = uint64(topBits) // the quotes and separators of the last word
		closing       uint64            // its closing quotes
		untidy        uint64
		next, start   int // the index of the next cell to pick, and where the current cell starts
	)
	isLongAndBare := len(line) > 64 && strings.IndexByte(text, '"') < 0
	for i := 0; i <= len(line); i += 8 {
		if isLongAndBare && next == len(p.positions) { // the rest need only be counted, for the benchmark row CSVText
			return width + strings.Count(text[i:], string(rune(separator))) + 1, true
		}
		var word uint64
		if rest := len(line) - i; rest >= 8 {
			word = binary.LittleEndian.Uint64(line[i:])
		} else { // one more separator ends the last cell
			word = binary.LittleEndian.Uint64(line[len(line)-8:])>>(64-8*rest) | uint64(separator)<<(8*rest)
		}
		quotes, separators := equalBytes(word, '"'*eachByte), equalBytes(word, allSeparators)

		inside := quotes ^ quotes<<8 // includes an opening quote, and not a closing one
		inside ^= inside << 16
		inside ^= inside<<32 ^ quoted
		quoted = inside >> 63 * topBits

		afterEdge, afterClosing := edges>>56, closing>>56
		edges, closing = quotes|separators, quotes&^inside
		untidy |= quotes&inside&^(edges<<8|afterEdge) | (closing<<8|afterClosing)&^edges

		ends := separators &^ inside
		for ; next < len(p.positions) && ends != 0; ends &= ends - 1 {
			end := i + bits.TrailingZeros64(ends)/8
			if p.positions[next] == width {
				p.cells[next] = text[start:end]
				next++
			}
			width, start = width+1, end+1
		}
		width += bits.OnesCount64(ends)
	}
	clear(p.cells[next:])
	return width, untidy|quoted == 0
}

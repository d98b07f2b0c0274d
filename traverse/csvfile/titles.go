package csvfile

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/samber/lo"
)

// The lines above the header are passed over as titles. That must not lose a row in silence, so
// this file keeps what is needed to tell titles from rows. docs/csv.md states its rules to users.

// titles is what has been seen of the lines above the header, as split by one separator.
type titles struct {
	byWidth map[int]*titlesOfWidth

	partial     *header // the line that names the most of the struct's columns
	partialRows bool    // the next line has as many cells
	afterHeader bool    // the latest line is partial
}

// titlesOfWidth has the numbers of some lines that have one number of cells. Each is 0 if there is none.
type titlesOfWidth struct {
	row      int   // the first that looks like a row
	names    int   // the first that could be a header: it is full, and repeats no name as a row of groups does
	fullRows []int // the first two whose cells are all filled
}

// add notes a line that lacks some required column.
func (t *titles) add(h *header) {
	if t.afterHeader {
		t.partialRows = h.width == t.partial.width
	}
	if t.afterHeader = h.found > 0 && (t.partial == nil || h.found > t.partial.found); t.afterHeader {
		t.partial, t.partialRows = h, false
	}

	if t.byWidth[h.width] == nil {
		t.byWidth[h.width] = new(titlesOfWidth)
	}
	seen, c := t.byWidth[h.width], contentOf(h.text, h.separator)
	isNameAndValue := c.filled == 2 && h.width > 2
	if 2*c.filled > h.width && (c.hasNumber || c.hasFigure && !isNameAndValue) {
		seen.row = cmp.Or(seen.row, h.line)
	}
	if c.filled == h.width && !c.repeats && h.width > 1 {
		seen.names = cmp.Or(seen.names, h.line)
	}
	if c.filled == h.width && len(seen.fullRows) < 2 {
		seen.fullRows = append(seen.fullRows, h.line)
	}
}

// check returns an error if a line above h may be a row of a table of that width.
func (t *titles) check(h *header, width int) error {
	line, seen := 0, cmp.Or(t.byWidth[width], new(titlesOfWidth))
	switch {
	case seen.row > 0:
		line = seen.row
	case len(seen.fullRows) == 2 && width >= 3:
		line = seen.fullRows[0]
	case t.partialRows && h.sharesMostNamesOf(t.partial):
		return faultAt(t.partial.line, rowAboveHeader, fmt.Sprintf("another table, whose header lacks %s, stands above the header on line %d",
			strings.Join(t.partial.missing, ", "), h.line))
	case seen.names > 0 && hasFigure(h.text, h.separator):
		return faultAt(seen.names, rowAboveHeader, fmt.Sprintf("the header seems to be here, and lacks a column; line %d has the name, but looks like a row", h.line))
	default:
		return nil
	}
	return faultAt(line, rowAboveHeader, "a row stands above the header, which is on line "+strconv.Itoa(h.line))
}

// sharesMostNamesOf reports whether h has most of the names of other, and at least two.
func (h *header) sharesMostNamesOf(other *header) bool {
	if len(other.text) > chunkSize { // no title is so long, and its names would take much memory
		return true
	}
	var names []column
	for _, name := range cellsOf(other.text, other.separator) {
		if folded(name) != "" {
			names = append(names, column{names: []string{name}})
		}
	}
	names = lo.UniqBy(names, func(c column) string { return plain(folded(c.names[0])) })
	shared := newHeader(h.record, h.separator, newWanted(names)).found
	return shared >= 2 && 2*shared > len(names)
}

// content is what the cells of a line hold.
type content struct {
	filled               int
	hasNumber, hasFigure bool
	repeats              bool // two neighbours are the same
}

func contentOf(text string, separator byte) (c content) {
	previous := ""
	for _, cell := range cellsOf(text, separator) {
		if !isSpace(cell) {
			c.filled++
			c.hasNumber = c.hasNumber || isNumber(cell)
			c.hasFigure = c.hasFigure || isFigure(cell)
			c.repeats = c.repeats || cell == previous
		}
		previous = cell
	}
	return c
}

func hasFigure(text string, separator byte) bool {
	for _, cell := range cellsOf(text, separator) {
		if isFigure(cell) {
			return true
		}
	}
	return false
}

// isFigure reports whether a cell has a digit and no letter, as a date or an amount does.
func isFigure(cell string) (hasDigit bool) {
	for _, c := range cell {
		if '0' <= c && c <= '9' {
			hasDigit = true
		} else if unicode.IsLetter(c) {
			return false
		}
	}
	return hasDigit
}

func isNumber(cell string) bool {
	const longest = 64 // a longer cell would only take time
	last := cell[len(cell)-1]
	return '0' <= last && last <= '9' && len(cell) <= longest && number().MatchString(cell)
}

var number = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+]?(\d*[.,]?\d+([eE][-+]?\d+)?|\d{1,3}([.,' ]\d{3})+([.,]\d+)?)$`)
})

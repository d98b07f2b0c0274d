package csvfile

import (
	"fmt"
	"strings"

	"github.com/samber/lo"
)

// diagnose returns how a row is damaged, or else a fault of the whole file, or neither.
func (t *table) diagnose(r *record) (damage, fault error) {
	h := t.header
	isHeader, isAlike := t.later.compare(r.text, t.cells)
	switch {
	case r.last.isBroken():
		return r.damaged(brokenQuote(r.last)), nil
	case isHeader && isAlike:
		return r.damaged(repeatedHeader, "repeats the header"), nil
	case isHeader:
		return nil, faultAt(r.line, reorderedHeader, "this is a header, with other columns or in another order than "+
			lo.Ternary(h.line == 0, "the program expects", fmt.Sprint("that of line ", h.line)))
	case r.lines >= 3 && t.width >= 3 && isWholeRows(r.text, h.separator, t.width):
		return r.damaged(joinedRows, "has two stray quotes, which join several rows into one"), nil
	case r.width != t.width && (!t.shortRows || r.width > max(t.width, h.width)):
		others := lo.Ternary(t.width == h.width, "the header has", "the first rows have")
		return r.damaged(lo.Ternary(r.width < t.width, tooFewCells, tooManyCells),
			fmt.Sprintf("has %d %s, and %s %d", r.width, lo.Ternary(r.width == 1, "cell", "cells"), others, t.width)), nil
	case r.width > h.width && filledWidth(r.text, h.separator) > h.width:
		return r.damaged(tooManyCells, "has a value beyond the header's last column"), nil
	case r.oddCells >= 2:
		return r.damaged(strayQuotes, "has stray quotes in two cells, so its cells may be in the wrong columns"), nil
	}
	return nil, nil
}

// isWholeRows reports whether text has three lines or more, empty ones aside, and each has
// the separators of a row of that width.
func isWholeRows(text string, separator byte, width int) bool {
	rows := 0
	for line := range strings.SplitSeq(text, "\n") {
		if line == "" {
			continue
		}
		if rows++; strings.Count(line, string(rune(separator))) != width-1 {
			return false
		}
	}
	return rows >= 3
}

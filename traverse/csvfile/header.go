package csvfile

import (
	"cmp"
	"slices"
	"strings"
)

// header is a record that names columns. Rows share it, so it does not change once it is found.
type header struct {
	record
	line      int
	separator byte
	matches   []match // one for each column that the struct asks for
	found     int     // how many of those it has
	missing   []string
}

// match is where a header has a name.
type match struct {
	position int // of the first cell with the best spelling
	count    int // of the cells with that spelling
	exact    bool
}

// add notes a cell that has some spelling of the name.
func (m *match) add(position int, exact bool) {
	switch {
	case m.count == 0, exact && !m.exact:
		*m = match{position, 1, exact}
	case exact == m.exact:
		m.count++
	}
}

// newHeader reads a record as a header.
func newHeader(r record, line int, separator byte, columns []column) *header {
	h := &header{record: r, line: line, separator: separator}
	h.matches = h.lookUp(columns)
	for i, c := range columns {
		if h.matches[i].count > 0 {
			h.found++
		} else if !c.optional {
			h.missing = append(h.missing, c.name)
		}
	}
	return h
}

// lookUp returns a match for each of the columns.
func (h *header) lookUp(columns []column) []match {
	byName := make(map[string][]int, len(columns))
	for i, c := range columns {
		name := string(appendFolded(nil, c.name))
		byName[name] = append(byName[name], i)
	}
	matches := make([]match, len(columns))
	folded := make([]byte, 0, 64)
	for position, cell := range cellsOf(h.text, h.separator) {
		if folded = appendFolded(folded[:0], cell); len(folded) > 0 {
			for _, i := range byName[string(folded)] {
				matches[i].add(position, cell == columns[i].name)
			}
		}
	}
	return matches
}

// find returns the position of a column, or -1.
func (h *header) find(name string) int {
	if m := h.lookUp([]column{{name: name}})[0]; m.count > 0 {
		return m.position
	}
	return -1
}

// isBetterThan reports whether h is more likely to be the file's header.
func (h *header) isBetterThan(other *header) bool {
	if other == nil {
		return true
	}
	if order := cmp.Or(len(other.missing)-len(h.missing), h.found-other.found); order != 0 || h.line != other.line {
		return order > 0
	}
	return h.width > other.width
}

// check returns an error unless each column has a cell of its own, or may be absent.
func (h *header) check(columns []column) error {
	switch {
	case h.last.isBroken():
		return faultAt(h.line, "the header "+brokenQuote(h.last))
	case len(h.missing) > 0:
		return faultAt(h.line, "the header is missing a column: "+strings.Join(h.missing, ", "))
	}
	for i, m := range h.matches {
		twin := slices.IndexFunc(h.matches[:i], func(other match) bool { return other.count > 0 && other.position == m.position })
		switch {
		case m.count > 0 && twin >= 0:
			return sharedColumn(columns[twin], columns[i])
		case m.count > 1:
			return faultAt(h.line, "the header has the column "+columns[i].name+" more than once")
		}
	}
	return nil
}

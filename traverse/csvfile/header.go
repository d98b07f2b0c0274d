package csvfile

import (
	"cmp"
	"slices"
	"sync"
)

// header is a record that names columns. Rows share it, so it does not change once it is found.
type header struct {
	record    // whose line is 0 if it comes from a Format
	separator byte
	padding   string  // the separators that the rows have at their end, and the header has not
	matches   []match // one for each column that the struct asks for
	found     int     // how many of those it has
	missing   []string

	indexOnce sync.Once
	index     nameIndex // made on demand, since a header may have millions of names
}

// match is where a header has a column.
type match struct {
	position int // of the first cell with the best rank
	count    int // of the cells with that rank
	rank     int
}

// add notes a cell that has the column's name number n. An earlier name wins, and then a better
// spelling. But a spelling that is only samePlain serves only if nothing else does.
func (m *match) add(position, n int, as spelling) {
	rank := 2*n + int(as)
	if as == samePlain {
		rank += 1 << 20
	}
	switch {
	case m.count == 0 || rank < m.rank:
		*m = match{position, 1, rank}
	case rank == m.rank:
		m.count++
	}
}

// wanted is the columns that the struct asks for.
type wanted struct {
	columns []column
	byName  map[string][]wantedName // by the plain spelling
}

type wantedName struct {
	column, n int // it is columns[column].names[n]
	spellings []spelt
}

func newWanted(columns []column) *wanted {
	w := &wanted{columns, map[string][]wantedName{}}
	for i, c := range columns {
		for n, name := range c.names {
			keys := spellings(name)
			w.byName[keys[samePlain].name] = append(w.byName[keys[samePlain].name], wantedName{i, n, keys})
		}
	}
	return w
}

// newHeader reads a record as a header.
func newHeader(r record, separator byte, w *wanted) *header {
	h := &header{record: r, separator: separator, matches: make([]match, len(w.columns))}
	for position, cell := range cellsOf(h.text, separator) {
		fold := folded(cell)
		if fold == "" {
			continue
		}
		for _, name := range w.byName[plain(fold)] {
			as := samePlain
			if cell == name.spellings[exact].name {
				as = exact
			} else if fold == name.spellings[sameFolded].name {
				as = sameFolded
			}
			h.matches[name.column].add(position, name.n, as)
		}
	}
	for i, c := range w.columns {
		if h.matches[i].count > 0 {
			h.found++
		} else if !c.optional {
			h.missing = append(h.missing, c.names[0])
		}
	}
	return h
}

// find returns the position of a name, or -1. Any goroutine may call it.
func (h *header) find(name string) int {
	h.indexOnce.Do(func() { h.index = indexOf(h.text, h.separator) })
	for _, key := range spellings(name) {
		if position, ok := h.index[key]; ok {
			return position
		}
	}
	return -1
}

// hasColumnsAsIn reports whether the struct's columns are in the same places in both.
func (h *header) hasColumnsAsIn(other *header) bool {
	return slices.EqualFunc(h.matches, other.matches, func(a, b match) bool {
		return (a.count > 0) == (b.count > 0) && a.position == b.position
	})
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
		_, message := brokenQuote(h.last)
		return faultAt(h.line, brokenHeader, "the header "+message)
	case len(h.missing) > 0:
		return columnFault(h.line, missingColumn, "the header is missing a column: %s", h.missing)
	}
	var repeated []string
	for i, m := range h.matches {
		twin := slices.IndexFunc(h.matches[:i], func(other match) bool { return other.count > 0 && other.position == m.position })
		switch {
		case m.count > 0 && twin >= 0 && len(repeated) == 0:
			return sharedColumn(columns[twin], columns[i])
		case m.count > 1:
			repeated = append(repeated, columns[i].names[0])
		}
	}
	if len(repeated) > 0 {
		return columnFault(h.line, repeatedColumn, "the header has the column %s more than once", repeated)
	}
	return nil
}

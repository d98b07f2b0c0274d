package csvfile

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
)

// A file is read in these phases:
//
//  1. Its bytes become a window of lines in UTF-8 (lines.go).
//  2. The header is searched for among the titles (header_search.go, titles.go), or a Format gives it
//     (header_given.go). That settles the separator, and where the struct's columns are (header.go).
//  3. Under a header that was found, the first rows vote on the table's width (width.go).
//  4. Each row is read here, and is blank, damaged (diagnose.go), a header (header_later.go) or sound.
//
// Phases 2 to 4 all take a record with begin and complete (record.go), which split it (cells.go).

// table is a file whose header has been read.
type table struct {
	text      *lines
	header    *header
	later     laterHeaders
	width     int // of each row
	shortRows bool

	picker              // of the cells that the struct takes
	fields    []*string // for each of those, where it goes
	rowFields []*Row

	blank  bool // these tell of the row that next has returned
	damage error

	openSince int // the line of a row whose quote is still open past the limit on a row, or 0
	blanksDue int // how many blank rows must follow the last, see extraElements
}

// openTable reads the top of a file, whose rows are to go into the struct target.
func openTable(file io.Reader, format Format, target reflect.Value) (*table, error) {
	columns, rowFields, err := columnsOf(target.Type())
	if err != nil {
		return nil, err
	}
	if file == nil {
		return nil, errors.New("csvfile: the file is nil")
	}
	t, w := &table{text: newLines(file), shortRows: format.ShortRows}, newWanted(columns)
	if format.Header == "" {
		t.header, t.width, err = findHeader(t.text, w)
	} else if t.header, err = givenHeader(t.text, format.Header, w); err == nil {
		t.width = t.header.width
	}
	if err != nil {
		return nil, err
	}

	h := t.header
	h.padding = strings.Repeat(string(rune(h.separator)), max(t.width-h.width, 0))
	t.later = newLaterHeaders(h, w)
	for _, field := range rowFields {
		t.rowFields = append(t.rowFields, target.FieldByIndex(field.Index).Addr().Interface().(*Row))
	}
	for i, m := range h.matches {
		if m.count > 0 {
			at, _ := slices.BinarySearch(t.positions, m.position)
			t.positions = slices.Insert(t.positions, at, m.position)
			field := target.FieldByIndex(columns[i].field.Index).Addr().Convert(reflect.TypeFor[*string]())
			t.fields = slices.Insert(t.fields, at, field.Interface().(*string))
		}
	}
	t.cells = make([]string, len(t.positions))
	return t, nil
}

// next returns the next row, or io.EOF.
func (t *table) next() (Row, error) {
	if t.blanksDue > 0 {
		t.blanksDue, t.blank = t.blanksDue-1, true
		return Row{}, nil
	}
	var r record
	err := t.text.begin(&r, 0)
	if err == nil {
		err = t.text.complete(&r, t.header.separator, t.picker)
	}
	if err != nil {
		return Row{}, err
	}
	t.text.consume(&r)
	if len(r.text) < len(r.raw) {
		t.blanksDue = r.extraElements(t.header.separator)
	}
	if r.undecided || t.openSince > 0 {
		if err := t.followOpenQuote(&r); err != nil {
			return Row{}, err
		}
	}

	if t.blank, t.damage = r.isBlank(t.header.separator), nil; !t.blank {
		t.damage, err = t.diagnose(&r)
	}
	return Row{r.line, r.raw, t.header, t.damage != nil}, err
}

// fill sets the fields of the target from the row that next has returned, unless that is damaged.
func (t *table) fill(row Row) error {
	if t.damage != nil {
		return t.damage
	}
	for i, field := range t.fields {
		*field = value(t.cells[i])
	}
	for _, field := range t.rowFields {
		*field = row
	}
	return nil
}

// followOpenQuote deals with a quote that is still open at the limit on a row. It is either a
// stray one in a large file, or the start of a row that is too long, and only the rest of the
// file can tell. If the lines after it look like rows, they are read as rows. Should one of
// them close the quote after all, the run ends there.
func (t *table) followOpenQuote(r *record) error {
	if t.openSince > 0 && strings.Contains(r.text, `"`) {
		switch rest := goOn(r.text, t.header.separator); {
		case rest.closesFirstCell():
			return quoteTooLong(t.openSince)
		case rest.last == closedEarly:
			t.openSince = 0
		}
	}
	if !r.undecided {
		return nil
	}
	lead := 0 // of the lines that look like rows, over those that do not
	for line := range bytes.Lines(t.text.window()) {
		if bytes.Count(line, []byte{t.header.separator}) == t.width-1 && line[len(line)-1] == '\n' {
			lead++
		} else if len(line) > 1 {
			lead--
		}
	}
	if lead <= 0 {
		return quoteTooLong(r.line)
	}
	t.openSince = r.line
	return nil
}

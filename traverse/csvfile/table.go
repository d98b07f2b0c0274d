package csvfile

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/samber/lo"
)

// table is a file whose header has been read.
type table struct {
	text      *lines
	header    *header
	wanted    *wanted
	width     int // of each row
	shortRows bool

	headerPrint    fingerprint
	headerAlphabet *alphabet
	wantedAlphabet *alphabet

	positions []int     // of the cells that the struct takes, ascending
	fields    []*string // for each of those, where it goes
	rowFields []*Row

	// These tell of the row that next has returned.
	picked []string // its cells at the positions
	blank  bool
	damage error

	openSince int // the line of a row whose quote is still open past the limit on a row, or 0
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
	t := &table{text: newLines(file, format.Fallback), wanted: newWanted(columns), shortRows: format.ShortRows}
	if format.Header == "" {
		t.header, t.width, err = findHeader(t.text, t.wanted)
	} else if t.header, err = givenHeader(t.text, format.Header, t.wanted); err == nil {
		t.width = t.header.width
	}
	if err != nil {
		return nil, err
	}

	h := t.header
	h.padding = strings.Repeat(string(rune(h.separator)), max(t.width-h.width, 0))
	if len(h.text) < chunkSize {
		h.find("") // makes the index now, so that a call of Cell changes nothing that reflect.DeepEqual sees
	}
	t.headerPrint, t.headerAlphabet = fingerprintOf(h.text, h.separator), alphabetOf(h.text, h.separator)
	t.wantedAlphabet = alphabetOf(strings.Join(lo.FlatMap(columns, func(c column, _ int) []string { return c.names }), ""), ' ')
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
	t.picked = make([]string, len(t.positions))
	return t, nil
}

// next returns the next row, or io.EOF.
func (t *table) next() (Row, error) {
	line, err := t.text.firstFilled()
	if err != nil {
		return Row{}, t.text.locate(err)
	}

	if t.shortRows {
		clear(t.picked)
	}
	separator := t.header.separator
	r := record{text: string(line), lines: 1}
	if width, ok := splitFast(line, r.text, separator, t.positions, t.picked); ok {
		r.width = width
	} else if r.shape = split(r.text, separator, t.positions, t.picked); r.last == unclosed {
		if r, err = t.text.recordAt(0, r.text, separator); err != nil {
			return Row{}, err
		}
		split(r.text, separator, t.positions, t.picked)
	}
	number := t.text.number
	t.text.consume(r.lines, len(r.text))
	if r.undecided || t.openSince > 0 {
		if err := t.followOpenQuote(&r, number); err != nil {
			return Row{}, err
		}
	}

	r.hasFigure = r.width >= t.width && slices.ContainsFunc(t.picked, isFigure)
	t.blank, t.damage = !r.hasFigure && r.isBlank(separator), nil
	if !t.blank {
		damage, err := t.diagnose(&r, number)
		if err != nil {
			return Row{}, err
		}
		if damage.reason != "" {
			t.damage = damage.of(&r, number)
		}
	}
	return Row{number, r.text, t.header, t.damage != nil}, nil
}

// fill sets the fields of the target from the row that next has returned, unless that is damaged.
func (t *table) fill(row Row) error {
	if t.damage != nil {
		return t.damage
	}
	for i, field := range t.fields {
		*field = value(t.picked[i])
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
func (t *table) followOpenQuote(r *record, number int) error {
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
		return quoteTooLong(number)
	}
	t.openSince = number
	return nil
}

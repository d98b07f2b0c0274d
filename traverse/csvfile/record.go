package csvfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
)

// A record is the lines that make one row: a single line, unless a quoted cell goes on to the next.
//
// If that cell's quote turns out to be broken, the record ends with the line on which the cell
// opened, and the later lines are read again. That stays linear. The lines that the cell had
// swallowed have only doubled quotes, so none of them can open a cell that goes on to another
// line. Thus no line is read more than twice in this way.
//
// encoding/csv cannot do this. It does not go back after a broken quote, it has no limit on a
// row, and it does not keep a row's text.
type record struct {
	text  string
	lines int
	shape
	undecided bool // its last quote was still open at the limit on a row
	hasFigure bool // it is known to have one, as most rows are, and so is not blank and names no columns
}

// isBlank reports whether all the record's cells are, or it has only Ctrl-Z.
func (r *record) isBlank(separator byte) bool {
	if r.last.isBroken() {
		return false
	}
	for _, cell := range cellsOf(r.text, separator) {
		if !isSpace(cell) {
			return r.text[0] == ctrlZ[0] && strings.Trim(r.text, ctrlZ) == ""
		}
	}
	return true
}

// recordAt returns the record that starts at an offset in the window, with the line first.
func (l *lines) recordAt(offset int, first string, separator byte) (record, error) {
	r := record{text: first, lines: 1, shape: split(first, separator, nil, nil)}
	if r.last != unclosed {
		return r, nil
	}
	size := len(first) // of the record, as far as it is sure to go
	for count, end, open := 1, offset+size, true; open; {
		line, err := l.at(end + 1)
		if r.undecided = errors.Is(err, errTooLong); r.undecided || err == io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
			break
		}
		if err != nil {
			return record{}, err
		}
		count, end = count+1, end+1+len(line)
		if bytes.IndexByte(line, '"') < 0 {
			continue
		}
		rest := goOn(string(line), separator)
		if rest.closesFirstCell() {
			r.lines, size = count, end-offset
		}
		open = rest.last == unclosed
	}
	if r.lines > 1 {
		r.text = string(l.window()[offset : offset+size])
		r.shape = split(r.text, separator, nil, nil)
	}
	return r, nil
}

// goOn splits a text that starts inside a quoted cell.
func goOn(text string, separator byte) shape { return split(`"`+text, separator, nil, nil) }

func (s shape) closesFirstCell() bool { return s.width > 1 || !s.last.isBroken() }

package csvfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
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
	text        string
	line, lines int // the number of its first line, and how many it has
	end         int // the offset of its last line end in the window
	shape
	undecided bool // its last quote was still open at the limit on a row
}

// lineAt returns the first line from an offset in the window on that is not empty. That is the start
// of a record, and is not yet split. Its number is known only for the offset 0.
func (l *lines) lineAt(offset int) (record, error) {
	for {
		line, err := l.at(offset)
		switch {
		case len(line) > 0:
			return record{text: string(line), line: l.number, lines: 1, end: offset + len(line)}, nil
		case offset == 0 && errors.Is(err, errTooLong):
			return record{}, faultAt(l.number, rowTooLong, err.Error())
		case err != nil:
			return record{}, err
		case offset == 0: // so that no number of empty lines fills the window
			l.consume(&record{lines: 1})
		default:
			offset++
		}
	}
}

// complete splits what lineAt has returned, and adds the further lines of its record.
func (l *lines) complete(r *record, separator byte, p picker) error {
	if r.shape = split(r.text, separator, p); r.last != unclosed {
		return nil
	}
	start := r.end - len(r.text)
	for count, end, open := 1, r.end, true; open; {
		line, err := l.at(end + 1)
		if r.undecided = errors.Is(err, errTooLong); r.undecided || err == io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
			break
		}
		if err != nil {
			return err
		}
		count, end = count+1, end+1+len(line)
		if bytes.IndexByte(line, '"') < 0 {
			continue
		}
		rest := goOn(string(line), separator)
		if rest.closesFirstCell() {
			r.lines, r.end = count, end
		}
		open = rest.last == unclosed
	}
	if r.lines > 1 {
		r.text = string(l.window()[start:r.end])
		r.shape = split(r.text, separator, p)
	}
	return nil
}

// consume drops the record at the start of the window.
func (l *lines) consume(r *record) {
	l.start += r.end + 1
	l.number += r.lines
}

// isBlank reports whether all the record's cells are, or it has only Ctrl-Z.
func (r *record) isBlank(separator byte) bool {
	if r.last.isBroken() || r.text != "" && r.text[0] > '"' && r.text[0] < utf8.RuneSelf && r.text[0] != separator {
		return false // most rows show it at their first byte, for the benchmark row CSVText
	}
	for _, cell := range cellsOf(r.text, separator) {
		if !isSpace(cell) {
			return r.text[0] == ctrlZ[0] && strings.Trim(r.text, ctrlZ) == ""
		}
	}
	return true
}

// goOn splits a text that starts inside a quoted cell.
func goOn(text string, separator byte) shape { return split(`"`+text, separator, picker{}) }

func (s shape) closesFirstCell() bool { return s.width > 1 || !s.last.isBroken() }

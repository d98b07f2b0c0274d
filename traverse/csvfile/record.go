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
	raw, text   string // as the file has it, and without any byte-order mark in front
	line, lines int    // the number of its first line, and how many it has
	end         int    // the offset of its last line end in the window
	shape
	undecided bool // its last quote was still open at the limit on a row
}

// begin starts a new record with the first line that is not empty, from an offset in the window on. It does
// not split that, and knows its number only for the offset 0. A line of a byte-order mark alone is a blank row.
func (l *lines) begin(r *record, offset int) error {
	for {
		line, err := l.at(offset)
		switch {
		case l.number == 1 && offset == 0 && bytes.HasPrefix(line, []byte(byteOrderMark)): // so that a first line with nothing else is empty
			l.start += len(line) - len(bytes.TrimLeft(line, byteOrderMark))
		case len(line) > 0:
			r.raw = string(line)
			r.text, r.line, r.lines, r.end = withoutMarks(r.raw), l.number, 1, offset+len(line)
			return nil
		case offset == 0 && errors.Is(err, errTooLong):
			return faultAt(l.number, rowTooLong, err.Error())
		case err != nil:
			return err
		case offset == 0: // so that no number of empty lines fills the window
			l.consume(&record{lines: 1})
		default:
			offset++
		}
	}
}

const (
	byteOrderMark = "\ufeff"
	garbledMark   = "ï»¿" // by a program that has read UTF-8 as Latin-1
)

// withoutMarks allows for several, since a program may put its own in front of one that it has read.
func withoutMarks(line string) string {
	for line != "" && line[0] >= utf8.RuneSelf {
		rest := strings.TrimPrefix(strings.TrimPrefix(line, byteOrderMark), garbledMark)
		if len(rest) == len(line) {
			break
		}
		line = rest
	}
	return line
}

// complete splits a record that has been begun, and adds any further lines.
func (l *lines) complete(r *record, separator byte, p picker) error {
	if r.shape = split(r.text, separator, p); r.last != unclosed {
		return nil
	}
	start := r.end - len(r.raw)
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
		r.raw = string(l.window()[start:r.end])
		r.text = withoutMarks(r.raw)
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

// extraElements is for a record behind a byte-order mark. A stored Summary counts each line of its first
// cell as an element, so blank rows must stand in for all but the first, or Resume would skip a row.
func (r *record) extraElements(separator byte) int {
	end, _ := cellEnd(r.text, 0, separator)
	return max(len(strings.FieldsFunc(r.text[:end], func(c rune) bool { return c == '\n' }))-1, 0)
}

// goOn splits a text that starts inside a quoted cell.
func goOn(text string, separator byte) shape { return split(`"`+text, separator, picker{}) }

func (s shape) closesFirstCell() bool { return s.width > 1 || !s.last.isBroken() }

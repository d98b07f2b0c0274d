package csvfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/otherwise/otherwise/traverse/rule"
)

// No message here repeats a cell, which may be a secret.

const syntax = "syntax"

// The values of the param "reason". Programs count and translate them, so they must not change.
const (
	emptyFile       = "empty_file"
	brokenHeader    = "broken_header"
	missingColumn   = "missing_column"
	repeatedColumn  = "repeated_column"
	rowAboveHeader  = "row_above_header"
	reorderedHeader = "reordered_header"
	badEncoding     = "encoding"
	nulByte         = "nul"
	rowTooLong      = "row_too_long"

	tooFewCells    = "too_few_cells"
	tooManyCells   = "too_many_cells"
	unclosedQuote  = "unclosed_quote"
	quoteInCell    = "quote_in_cell"
	strayQuotes    = "stray_quotes"
	joinedRows     = "joined_rows"
	repeatedHeader = "repeated_header"
)

// faultAt is a fault of the whole file.
func faultAt(line int, reason, message string) *rule.Violation {
	return &rule.Violation{Code: syntax, Message: fmt.Sprintf("line %d: %s", line, message), Params: map[string]any{"line": line, "reason": reason}}
}

func columnFault(line int, reason, format string, columns []string) error {
	fault := faultAt(line, reason, fmt.Sprintf(format, strings.Join(columns, ", ")))
	fault.Params["columns"] = columns
	return fault
}

// locate turns errTooLong into a fault of the line at the start of the window.
func (l *lines) locate(err error) error {
	if errors.Is(err, errTooLong) {
		return faultAt(l.number, rowTooLong, err.Error())
	}
	return err
}

func quoteTooLong(line int) error {
	return faultAt(line, rowTooLong, errTooLong.Error()+", or has a stray quote")
}

// damage is what is wrong with one row. The zero damage is none.
type damage struct{ reason, message string }

// of returns the failure of a record that starts on that line.
func (d damage) of(r *record, line int) error {
	if r.lines > 1 {
		d.message = fmt.Sprintf("%s (lines %d to %d)", d.message, line, line+r.lines-1)
	}
	return &rule.Violation{Code: syntax, Message: d.message, Params: map[string]any{"line": line, "reason": d.reason}}
}

// diagnose returns how a record is damaged. An error is a fault of the whole file.
func (t *table) diagnose(r *record, line int) (damage, error) {
	h := t.header
	if r.last.isBroken() {
		return brokenQuote(r.last), nil
	}
	switch isHeader, isAlike := t.compareWithHeader(r); {
	case isHeader && isAlike:
		return damage{repeatedHeader, "repeats the header"}, nil
	case isHeader && h.line == 0:
		return damage{}, faultAt(line, reorderedHeader, "this is a header, with its columns in another order than the program expects")
	case isHeader:
		return damage{}, faultAt(line, reorderedHeader, fmt.Sprintf("the header of line %d comes again, with its columns in another order", h.line))
	}
	switch {
	case r.lines >= 3 && t.width >= 3 && isWholeRows(r.text, h.separator, t.width):
		return damage{joinedRows, "has two stray quotes, which join several rows into one"}, nil
	case r.width != t.width && (!t.shortRows || r.width > max(t.width, h.width)):
		return t.wrongWidth(r.width), nil
	case r.width > h.width && filledWidth(r.text, h.separator) > h.width:
		return damage{tooManyCells, "has a value beyond the header's last column"}, nil
	case r.oddCells >= 2:
		return damage{strayQuotes, "has stray quotes in two cells, so its cells may be in the wrong columns"}, nil
	}
	return damage{}, nil
}

// compareWithHeader reports whether a row is a header, and whether its columns are in the same
// places as before. It is one if it has exactly the header's names. It is also one if it names
// every required column and at least two columns, and holds no figure.
func (t *table) compareWithHeader(r *record) (isHeader, isAlike bool) {
	h := t.header
	if t.headerAlphabet.canSpell(r.text) {
		if f := fingerprintOf(r.text, h.separator); f.names == t.headerPrint.names {
			return true, f == t.headerPrint
		}
	}
	if r.hasFigure || len(h.matches) < 2 || !t.mayNameColumns(r.text) {
		return false, false
	}
	other := newHeader(record{text: strings.TrimPrefix(r.text, byteOrderMark)}, 0, h.separator, t.wanted)
	return len(other.missing) == 0 && other.found >= 2, other.hasColumnsAsIn(h)
}

// mayNameColumns reports whether text has no figure, and two cells that could be the struct's names.
func (t *table) mayNameColumns(text string) bool {
	names := 0
	for _, cell := range cellsOf(text, t.header.separator) {
		if isFigure(cell) {
			return false
		}
		if cell != "" && t.wantedAlphabet.canSpell(cell) {
			names++
		}
	}
	return names >= 2
}

func (t *table) wrongWidth(width int) damage {
	reason, others := tooManyCells, "the first rows have"
	if width < t.width {
		reason = tooFewCells
	}
	if t.width == t.header.width {
		others = "the header has"
	}
	return damage{reason, fmt.Sprintf("has %s, and %s %d", countCells(width), others, t.width)}
}

func brokenQuote(q quoting) damage {
	if q == closedEarly {
		return damage{quoteInCell, "closes a quote in the middle of a cell"}
	}
	return damage{unclosedQuote, "opens a quote that is not closed"}
}

func countCells(n int) string {
	if n == 1 {
		return "1 cell"
	}
	return fmt.Sprint(n, " cells")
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

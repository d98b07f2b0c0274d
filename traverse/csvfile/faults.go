package csvfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/otherwise/otherwise/traverse/rule"
)

// No message here repeats a cell, which may be a secret.

const syntax = "syntax"

// faultAt is a fault of the whole file.
func faultAt(line int, message string) error {
	return &rule.Violation{Code: syntax, Message: fmt.Sprintf("line %d: %s", line, message), Params: map[string]any{"line": line}}
}

// locate turns errTooLong into a fault of the line at the start of the window.
func (l *lines) locate(err error) error {
	if errors.Is(err, errTooLong) {
		return faultAt(l.number, err.Error())
	}
	return err
}

func quoteTooLong(line int) error {
	return faultAt(line, errTooLong.Error()+", or has a stray quote")
}

// damaged is the failure of one row, which starts on that line.
func damaged(r *record, line int, cause string) error {
	if r.lines > 1 {
		cause = fmt.Sprintf("%s (lines %d to %d)", cause, line, line+r.lines-1)
	}
	return &rule.Violation{Code: syntax, Message: cause, Params: map[string]any{"line": line}}
}

// diagnose returns why a record is damaged, or "". An error is a fault of the whole file.
func (t *table) diagnose(r *record, line int) (cause string, err error) {
	h := t.header
	if r.last.isBroken() {
		return brokenQuote(r.last), nil
	}
	if t.headerAlphabet.canSpell(r.text) {
		switch f := fingerprintOf(r.text, h.separator); {
		case f == t.headerPrint:
			return "repeats the header", nil
		case f.names == t.headerPrint.names:
			return "", faultAt(line, fmt.Sprintf("the header of line %d comes again, with its columns in another order", h.line))
		}
	}
	switch {
	case r.lines >= 3 && t.width >= 3 && isWholeRows(r.text, h.separator, t.width):
		return "has two stray quotes, which join several rows into one", nil
	case r.width != t.width && t.width == h.width:
		return fmt.Sprintf("has %s, and the header has %d", countCells(r.width), t.width), nil
	case r.width != t.width:
		return fmt.Sprintf("has %s, and the first rows have %d", countCells(r.width), t.width), nil
	case t.width > h.width && filledWidth(r.text, h.separator) > h.width:
		return "has a value beyond the header's last column", nil
	case r.oddCells >= 2:
		return "has stray quotes in two cells, so its cells may be in the wrong columns", nil
	}
	return "", nil
}

func brokenQuote(q quoting) string {
	if q == closedEarly {
		return "closes a quote in the middle of a cell"
	}
	return "opens a quote that is not closed"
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

package csvfile

import (
	"fmt"
	"strings"

	"github.com/samber/lo"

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

func quoteTooLong(line int) error {
	return faultAt(line, rowTooLong, errTooLong.Error()+", or has a stray quote")
}

// damaged returns the failure of one row.
func (r *record) damaged(reason, message string) error {
	if r.lines > 1 {
		message = fmt.Sprintf("%s (lines %d to %d)", message, r.line, r.line+r.lines-1)
	}
	return &rule.Violation{Code: syntax, Message: message, Params: map[string]any{"line": r.line, "reason": reason}}
}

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

func brokenQuote(q quoting) (reason, message string) {
	if q == closedEarly {
		return quoteInCell, "closes a quote in the middle of a cell"
	}
	return unclosedQuote, "opens a quote that is not closed"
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

package csvfile

import (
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

func brokenQuote(q quoting) (reason, message string) {
	if q == closedEarly {
		return quoteInCell, "closes a quote in the middle of a cell"
	}
	return unclosedQuote, "opens a quote that is not closed"
}

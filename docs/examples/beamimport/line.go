package main

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

// Beam splits a file at its line ends, so here a row is one line. A cell with a line
// break in it makes two broken lines, which are rejected.

var errBroken = &rule.Violation{Code: "syntax", Message: "must be one line of CSV in UTF-8, with as many cells as the header"}

// clean removes a byte-order mark and a carriage return.
func clean(line string) string {
	return strings.TrimRight(strings.TrimPrefix(line, "\ufeff"), "\r\n")
}

func cellsOf(line string) []string {
	cells, err := csv.NewReader(strings.NewReader(line)).Read()
	return lo.Ternary(err == nil && utf8.ValidString(line), cells, nil)
}

func checkHeader(header []string) error {
	for _, column := range []string{"id", "airport_ref", "type", "description", "frequency_mhz"} {
		if lo.Count(header, column) != 1 {
			return fmt.Errorf("the first line must be a CSV header in UTF-8, with commas, that has the column %q once", column)
		}
	}
	return nil
}

func rowOf(header, cells []string) result.Result[frequency.Row] {
	if len(cells) != len(header) {
		return result.Err[frequency.Row](errBroken)
	}
	cell := func(column string) string { return cells[slices.Index(header, column)] }
	return result.Ok(frequency.Row{
		ID: cell("id"), Airport: cell("airport_ref"), Type: cell("type"), Description: cell("description"), MHz: cell("frequency_mhz"),
	})
}

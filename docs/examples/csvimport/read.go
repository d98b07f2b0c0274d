package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// columns names the cells of a row, in their order.
var columns = []string{
	"id", "ident", "name", "type", "frequency_khz", "latitude_deg", "longitude_deg", "elevation_ft", "usageType", "power",
}

// row is the text of one record, not yet validated.
type row struct {
	line      int
	malformed error      // set if the cells cannot be matched to the columns
	cells     [10]string // as the file has them

	// The same, with codes in upper case and with decimal points.
	id, ident, name, kind, frequency, latitude, longitude, elevation, usage, power string
}

func newRow(line int, c [10]string) *row {
	code := strings.ToUpper
	return &row{line, nil, c, point(c[0]), c[1], c[2], code(c[3]), point(c[4]), point(c[5]), point(c[6]), point(c[7]), code(c[8]), code(c[9])}
}

// point turns a decimal comma into a point. That is no guess: no angle has
// thousands, and rule.Int refuses 113.400 just as it does 113,400.
func point(number string) string {
	return strings.ReplaceAll(number, ",", ".")
}

// text returns the cell in a column, or "" if there is no such column.
func (r *row) text(column string) string {
	if i := slices.Index(columns, column); i >= 0 {
		return r.cells[i]
	}
	return ""
}

// table is a file whose header has been read.
type table struct {
	file      *csv.Reader
	width     int   // of the header
	positions []int // of the columns in a record
}

// rows yields the rows below the header, leaving out the empty ones.
func (t *table) rows(yield func(*row, error) bool) {
	for {
		record, line, err := t.nextRecord()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				yield(nil, err) // after a stray quote there is no telling where rows start
			}
			return
		}
		if !yield(t.row(line, record), nil) {
			return
		}
	}
}

func (t *table) row(line int, record []string) *row {
	if len(record) != t.width {
		return &row{line: line, malformed: fmt.Errorf("has %d cells, and the header has %d", len(record), t.width)}
	}
	var cells [10]string
	for i, at := range t.positions {
		cells[i] = strings.TrimSpace(record[at])
	}
	return newRow(line, cells)
}

// nextRecord returns the next record that is not empty.
func (t *table) nextRecord() (record []string, line int, err error) {
	for !slices.ContainsFunc(record, func(cell string) bool { return strings.TrimSpace(cell) != "" }) {
		if record, err = t.file.Read(); err != nil {
			return nil, 0, err
		}
	}
	line, _ = t.file.FieldPos(0)
	return record, line, nil
}

package interop_test

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

// fromSheet starts a pipeline at a sheet, as csvfile.From does at a file.
func fromSheet[T any](book *excelize.File, sheet string) (traverse.Pipeline[csvfile.Row, T], error) {
	var text bytes.Buffer
	rows, err := sheetRows(book, sheet)
	if err == nil {
		err = csv.NewWriter(&text).WriteAll(rows)
	}
	return csvfile.Format{ShortRows: true}.From[T](&text), err // a sheet leaves out blank cells at the end
}

// sheetRows reads raw values, since a cell's format may hide digits. Excel stores 19.99 as 19.989999999999998
// and shows 15 digits, so a fraction is rounded to those.
func sheetRows(book *excelize.File, sheet string) ([][]string, error) {
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, err
	}
	// GetRows stops at damaged XML with no error. GetCellType parses the whole sheet, and reports it.
	if _, err := book.GetCellType(sheet, "A1"); err != nil {
		return nil, err
	}
	for y, row := range rows {
		for x, cell := range row {
			n, err := strconv.ParseFloat(cell, 64)
			if err != nil || !strings.ContainsAny(cell, ".eE") {
				continue
			}
			number, err := isNumber(book, sheet, x, y)
			if err != nil {
				return nil, err
			}
			if number {
				row[x] = decimal.RequireFromString(strconv.FormatFloat(n, 'g', 15, 64)).String()
			}
		}
	}
	return rows, nil
}

// isNumber reports whether a cell holds a number, and not text that looks like one. It counts x and y from 0.
func isNumber(book *excelize.File, sheet string, x, y int) (bool, error) {
	name, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil {
		return false, err
	}
	kind, err := book.GetCellType(sheet, name)
	return kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber, err
}

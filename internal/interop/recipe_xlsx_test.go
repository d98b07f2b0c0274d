package interop_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"io"
	"strconv"
	"strings"

	"github.com/samber/lo"
	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

// fromSheet starts a pipeline at a sheet of an xlsx file, as csvfile.From does at a CSV file.
func fromSheet[T any](file io.Reader, sheet string) (traverse.Pipeline[csvfile.Row, T], error) {
	var text bytes.Buffer
	err := result.Do(func(s *result.Scope) struct{} {
		const limit = 1 << 30 // bytes, unpacked. With one limit for both, each part stays in memory for checkCells.
		book := s.Try(excelize.OpenReader(file, excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit}))
		s.Defer(book.Close)
		s.Check(csv.NewWriter(&text).WriteAll(s.Try(sheetRows(book, sheet))))
		return struct{}{}
	}).Err()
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
	for path := range book.Sheet.Range { // the one sheet that has been parsed
		if err := checkCells(book, path); err != nil {
			return nil, err
		}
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

// checkCells refuses a sheet with a cell that excelize would read as blank although it has a value.
func checkCells(book *excelize.File, path any) error {
	var shared struct {
		Strings []struct{} `xml:"si"`
	}
	if err := decodePart(book, "xl/sharedStrings.xml", &shared); err != nil {
		return badSheet("the shared strings are damaged")
	}
	var sheet struct {
		Cells []struct {
			Name    string    `xml:"r,attr"`
			Type    string    `xml:"t,attr"`
			Formula *struct{} `xml:"f"`
			Value   *string   `xml:"v"`
		} `xml:"sheetData>row>c"`
	}
	if err := decodePart(book, path, &sheet); err != nil {
		return err
	}
	for _, cell := range sheet.Cells {
		value := strings.TrimSpace(lo.FromPtr(cell.Value))
		isCalculated := value != "" || cell.Value != nil && cell.Type == "str" || cell.Type == "inlineStr"
		if cell.Formula != nil && !isCalculated {
			return badSheet("cell " + cell.Name + " has a formula that was never calculated; open the file in a spreadsheet and save it")
		}
		if i, err := strconv.Atoi(value); cell.Type == "s" && value != "" && (err != nil || i < 0 || i >= len(shared.Strings)) {
			return badSheet("cell " + cell.Name + " refers to a shared string that is missing")
		}
	}
	return nil
}

// decodePart reads a part of the file into v, if there is one with that path.
func decodePart(book *excelize.File, path, v any) error {
	part, ok := book.Pkg.Load(path)
	if !ok {
		return nil
	}
	decoder := xml.NewDecoder(bytes.NewReader(part.([]byte)))
	decoder.CharsetReader = book.CharsetReader
	return decoder.Decode(v)
}

func badSheet(message string) error { return &rule.Violation{Code: "syntax", Message: message} }

// isNumber reports whether a cell holds a number, and not text that looks like one. It counts x and y from 0.
func isNumber(book *excelize.File, sheet string, x, y int) (bool, error) {
	name, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil {
		return false, err
	}
	kind, err := book.GetCellType(sheet, name)
	return kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber, err
}

package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/samber/lo"
)

// row is the text of one record, not yet validated.
type row struct {
	line      int
	malformed error // set if the cells cannot be matched to the columns

	id, ident, name, kind, frequency, latitude, longitude, elevation, usage, power string
}

// columns names the cells that newRow takes, in its order.
var columns = []string{
	"id", "ident", "name", "type", "frequency_khz", "latitude_deg", "longitude_deg", "elevation_ft", "usageType", "power",
}

func newRow(line int, c []string) *row {
	return &row{line, nil, c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9]}
}

// readRows returns the rows below the header, leaving out the empty ones.
func readRows(text string) ([]*row, error) {
	text, err := tidyHeader(text)
	if err != nil {
		return nil, err
	}
	file := csv.NewReader(strings.NewReader(text))
	file.FieldsPerRecord, file.TrimLeadingSpace = -1, true

	header, line, err := nextRecord(file)
	if errors.Is(err, io.EOF) {
		return nil, errors.New("the file is empty: it needs a header")
	} else if err != nil {
		return nil, err
	}
	positions, err := findColumns(header)
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", line, err)
	}

	var rows []*row
	for {
		switch cells, line, err := nextRecord(file); {
		case errors.Is(err, io.EOF):
			return rows, nil
		case err != nil:
			return nil, err // after a stray quote there is no telling where rows start
		case len(cells) != len(header):
			rows = append(rows, &row{line: line, malformed: fmt.Errorf("has %d cells, and the header has %d", len(cells), len(header))})
		default:
			rows = append(rows, newRow(line, lo.Map(positions, func(at, _ int) string { return cells[at] })))
		}
	}
}

// nextRecord returns the next record that is not empty, with its cells trimmed.
func nextRecord(file *csv.Reader) (cells []string, line int, err error) {
	for strings.Join(cells, "") == "" {
		if cells, err = file.Read(); err != nil {
			return nil, 0, err
		}
		cells = lo.Map(cells, func(cell string, _ int) string { return strings.TrimSpace(cell) })
	}
	line, _ = file.FieldPos(0)
	return cells, line, nil
}

var (
	headerLine      = regexp.MustCompile(`.*\pL.*`)
	spaceAfterQuote = regexp.MustCompile(`"[\t\pZ]+(,|$)`)
)

// tidyHeader deals with what encoding/csv would report as a stray quote in the
// header: it names another separator, and removes spaces after a quoted name.
func tidyHeader(text string) (string, error) {
	header := headerLine.FindString(text)
	separator := lo.MaxBy([]string{",", ";", "\t", "|"}, func(a, b string) bool {
		return strings.Count(header, a) > strings.Count(header, b)
	})
	if separator != "," && strings.Count(header, ",") < len(columns)-1 {
		return "", fmt.Errorf("the separator is %q, and must be a comma", separator)
	}
	return strings.Replace(text, header, spaceAfterQuote.ReplaceAllString(header, `"$1`), 1), nil
}

// findColumns returns where each of the columns stands in the header.
func findColumns(header []string) ([]int, error) {
	var positions []int
	var missing []string
	for _, column := range columns {
		found := lo.FilterMap(header, func(name string, at int) (int, bool) { return at, strings.EqualFold(name, column) })
		switch len(found) {
		case 0:
			missing = append(missing, column)
		case 1:
			positions = append(positions, found[0])
		default:
			return nil, fmt.Errorf("the header has the column %s more than once", column)
		}
	}
	if len(missing) > 0 {
		return nil, fmt.Errorf("the header is missing a column: %s", strings.Join(missing, ", "))
	}
	return positions, nil
}

package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/samber/lo"
)

// maxTitleLines is how far down the header is looked for, empty lines aside.
const maxTitleLines = 100

// candidate is a line that may be the header.
type candidate struct {
	index     int // among the lines
	separator string
	named     int // how many of the columns it has
}

// readHeader finds the header below any title lines, and the separator from that.
func readHeader(file io.Reader) (*table, error) {
	text := newLines(file)
	top, best, err := findHeader(text)
	if err != nil {
		return nil, err
	}
	for i, title := range top[:best.index] {
		if len(lo.Compact(splitRoughly(title, best.separator))) >= len(columns)-1 && looksLikeData.MatchString(title) {
			return nil, fmt.Errorf("line %d: a row stands above the header, which is on line %d", i+1, best.index+1)
		}
	}

	// encoding/csv would take spaces after a quoted name for a stray quote.
	spaceAfterQuote := regexp.MustCompile(`"[` + strings.ReplaceAll("\t", best.separator, "") + `\pZ]+(` + regexp.QuoteMeta(best.separator) + `|$)`)
	top[best.index] = spaceAfterQuote.ReplaceAllString(top[best.index], `"$1`)
	clear(top[:best.index]) // empty lines, which keep the numbering

	t := &table{file: csv.NewReader(io.MultiReader(strings.NewReader(strings.Join(top, "\n")+"\n"), text))}
	t.file.Comma, t.file.FieldsPerRecord, t.file.ReuseRecord = rune(best.separator[0]), -1, true
	t.file.TrimLeadingSpace = best.separator != "\t" // it would trim empty cells away
	header, line, err := t.nextRecord()
	if err != nil {
		return nil, err
	}
	if t.positions, err = findColumns(header); err != nil {
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	t.width = len(header)
	return t, nil
}

var (
	looksLikeData = regexp.MustCompile(`\d[.,]\d`)
	separatorLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]])`) // as Excel reads and writes it
)

// findHeader reads up to a line that names every column. It returns the lines read,
// and the one that names the most.
func findHeader(text *lines) (top []string, best candidate, err error) {
	separators := []string{",", ";", "\t", "|"}
	for filled := 0; best.named < len(columns) && filled <= maxTitleLines; {
		line, err := text.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, best, err
		}
		top = append(top, string(line))
		if strings.Trim(string(line), ",;|\t \"") == "" {
			continue
		}
		if declared := separatorLine.FindSubmatch(line); declared != nil {
			separators = append(separators, string(declared[1]))
		}
		filled++
		for _, separator := range separators {
			cells := splitRoughly(string(line), separator)
			named := lo.CountBy(columns, func(column string) bool { return slices.ContainsFunc(cells, isCalled(column)) })
			if named > best.named || best.separator == "" {
				best = candidate{len(top) - 1, separator, named}
			}
		}
	}
	if best.separator == "" {
		return nil, best, errors.New("the file is empty: it needs a header")
	}
	return top, best, nil
}

func splitRoughly(line, separator string) []string {
	return lo.Map(strings.Split(line, separator), func(cell string, _ int) string {
		return strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), `"`))
	})
}

var joinWords = strings.NewReplacer(" ", "", "_", "", "-", "").Replace

// isCalled takes "Usage Type" for usageType.
func isCalled(column string) func(name string) bool {
	return func(name string) bool {
		return strings.EqualFold(joinWords(strings.TrimSpace(name)), joinWords(column))
	}
}

// findColumns returns where each of the columns stands in the header.
func findColumns(header []string) ([]int, error) {
	var positions []int
	var missing []string
	for _, column := range columns {
		switch at := slices.IndexFunc(header, isCalled(column)); {
		case at < 0:
			missing = append(missing, column)
		case slices.ContainsFunc(header[at+1:], isCalled(column)):
			return nil, fmt.Errorf("the header has the column %s more than once", column)
		default:
			positions = append(positions, at)
		}
	}
	if len(missing) > 0 {
		return nil, fmt.Errorf("the header is missing a column: %s", strings.Join(missing, ", "))
	}
	return positions, nil
}

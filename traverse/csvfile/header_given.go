package csvfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
)

// givenHeader returns the header that a Format gives. It consumes the lines at the top of the file
// that are no rows: empty ones, a sep= line, and a copy of the header.
func givenHeader(text *lines, given string, w *wanted) (*header, error) {
	separators := []byte(usualSeparators)
	line, err := text.firstFilled()
	if separator, ok := declaredSeparator(line); ok && len(bytes.Trim(line[len("sep=;"):], usualSeparators+string(separator)+` "`)) == 0 {
		separators = append([]byte{separator}, separators...)
		text.consume(1, len(line))
		line, err = text.firstFilled()
	}
	h, headerErr := parseHeader(given, separators, w)
	if headerErr != nil {
		// Not %w, since a Violation would blame the file.
		return nil, fmt.Errorf("csvfile: the Header %q does not suit the struct: %s", given, strings.TrimPrefix(headerErr.Error(), "line 0: "))
	}
	if err != nil {
		return h, nil //nolint:nilerr // the first row meets it again
	}

	first, err := text.recordAt(0, string(line), h.separator)
	switch {
	case err != nil:
		return nil, err
	case fingerprintOf(first.text, h.separator) == fingerprintOf(h.text, h.separator):
		text.consume(first.lines, len(first.text))
	case h.namesElsewhereIn(first.text) >= 2:
		return nil, faultAt(text.number, reorderedHeader, "the file has a header, with its columns in another order than the program expects")
	}
	return h, nil
}

// parseHeader reads a text of one record, with the separator that suits it best.
func parseHeader(given string, separators []byte, w *wanted) (best *header, err error) {
	given = strings.TrimRight(strings.ReplaceAll(given, "\r\n", "\n"), "\n")
	for _, separator := range separators {
		r := record{text: given, lines: 1, shape: split(given, separator, nil, nil)}
		if h := newHeader(r, 0, separator, w); h.isBetterThan(best) {
			best = h
		}
	}
	text := newLines(strings.NewReader(given), nil)
	first, err := text.at(0)
	if r, _ := text.recordAt(0, string(first), best.separator); err != nil || r.text != given {
		return nil, errors.New("it must be one record, in UTF-8")
	}
	return best, best.check(w.columns)
}

// namesElsewhereIn counts the header's names that text has in another place.
func (h *header) namesElsewhereIn(text string) int {
	moved := map[int]bool{}
	for i, cell := range cellsOf(text, h.separator) {
		if position := h.find(cell); position >= 0 && position != i {
			moved[position] = true
		}
	}
	return len(moved)
}

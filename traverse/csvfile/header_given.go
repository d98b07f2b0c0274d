package csvfile

import (
	"errors"
	"fmt"
	"strings"
)

// givenHeader returns the header that a Format gives. It consumes the lines at the top of the file
// that are no rows: empty ones, a sep= line, and a copy of the header.
func givenHeader(text *lines, given string, w *wanted) (*header, error) {
	separators := []byte(usualSeparators)
	var first record
	err := text.begin(&first, 0)
	declared, ok := declaredSeparator(first.text)
	sepLine := 0
	if ok && strings.Trim(first.text[len("sep=;"):], usualSeparators+string(declared)+` "`) == "" {
		separators, sepLine = append([]byte{declared}, separators...), first.line
		text.consume(&first)
		err = text.begin(&first, 0)
	}
	h, headerErr := parseHeader(given, separators, w)
	if headerErr != nil {
		// Not %w, since a Violation would blame the file.
		return nil, fmt.Errorf("csvfile: the Header %q does not suit the struct: %s", given, strings.TrimPrefix(headerErr.Error(), "line 0: "))
	}
	if err != nil {
		return h, nil //nolint:nilerr // the first row meets it again
	}

	switch err := text.complete(&first, h.separator, picker{}); {
	case err != nil:
		return nil, err
	case sepLine > 0 && declared != h.separator && (first.width == 1 || strings.IndexByte(first.text, declared) >= 0): // or else that line is wrong
		return nil, faultAt(sepLine, brokenHeader, fmt.Sprintf("the file's separator is %q, and the program expects %q", declared, h.separator))
	case fingerprintOf(first.text, h.separator) == fingerprintOf(h.text, h.separator):
		text.consume(&first)
	case h.namesElsewhereIn(first.text) >= 2:
		return nil, faultAt(first.line, reorderedHeader, "the file has a header, with its columns in another order than the program expects")
	}
	return h, nil
}

// parseHeader reads a text of one record, with the separator that suits it best.
func parseHeader(given string, separators []byte, w *wanted) (best *header, err error) {
	given = strings.TrimRight(strings.ReplaceAll(given, "\r\n", "\n"), "\n")
	text := newLines(strings.NewReader(given))
	var first record
	err = text.begin(&first, 0)
	first.line = 0
	for _, separator := range separators {
		r := first
		_ = text.complete(&r, separator, picker{}) // r then lacks a line
		if h := newHeader(r, separator, w); h.isBetterThan(best) {
			best = h
		}
	}
	if err != nil || best.raw != given {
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

package csvfile

import (
	"cmp"
	"io"
	"strings"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/traverse/rule"
)

// The top of a file is read before its separator is known. So each line is tried with each
// separator, and the header is the first record that names every required column.

// maxTitles is how far down the header is looked for, blank lines aside.
const maxTitles = 1000

const usualSeparators = ",;\t|"

// search is what the search for the header has seen.
type search struct {
	text   *lines
	wanted *wanted

	separators []byte
	declared   byte             // by a sep= line, or 0
	nextRecord int              // the first line that is in no quoted cell, with any separator
	titles     map[byte]*titles // for each separator
	best       *header
}

// findHeader consumes the file up to the end of its header. It returns that, and the width of the rows.
func findHeader(text *lines, w *wanted) (*header, int, error) {
	s := &search{text: text, wanted: w, separators: []byte(usualSeparators), titles: map[byte]*titles{}}
	if err := s.run(); err != nil {
		return nil, 0, err
	}
	h := s.best
	if h == nil {
		return nil, 0, &rule.Violation{Code: syntax, Message: "the file is empty: it needs a header", Params: map[string]any{"reason": emptyFile}}
	}
	if err := cmp.Or(h.check(w.columns), s.checkComma()); err != nil {
		return nil, 0, err
	}
	width, err := agreedWidth(text, h)
	above := s.titlesFor(h.separator)
	if err = cmp.Or(above.check(h, h.width), err); err == nil && width != h.width {
		err = above.check(h, width)
	}
	return h, width, err
}

func (s *search) run() error {
	for titles := 0; titles <= maxTitles; {
		var line record
		err := s.text.begin(&line, 0)
		if err == io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
			break
		}
		if err != nil {
			return err
		}
		if separator, ok := declaredSeparator(line.text); ok {
			s.declared, s.separators = separator, lo.Uniq(append([]byte{separator}, usualSeparators...))
		}
		if strings.Trim(line.text, usualSeparators+` "`) != "" {
			titles++
			err = s.try(line)
		}
		if s.best != nil && len(s.best.missing) == 0 {
			s.text.consume(&s.best.record)
			break
		}
		if err != nil {
			return err
		}
		s.text.consume(&line)
	}
	return nil
}

// try reads the line at the start of the window with each separator. Its error is from looking
// ahead with one of them, and does not matter if another has found the header.
func (s *search) try(first record) (failed error) {
	if first.line < s.nextRecord {
		return nil
	}
	for _, separator := range s.separators {
		r := first
		if err := s.text.complete(&r, separator, picker{}); err != nil {
			failed = err
			continue
		}
		s.nextRecord = max(s.nextRecord, r.line+r.lines)
		h := newHeader(r, separator, s.wanted)
		if h.isBetterThan(s.best) {
			s.best = h
		}
		if len(h.missing) > 0 {
			s.titlesFor(separator).add(h)
		}
	}
	return failed
}

// checkComma returns an error if the commas that have found the header may be text, as in "Price, EUR;Qty" above
// "10,50;2". That is so if they have found only one column, and another separator suits the first row as well.
func (s *search) checkComma() error {
	h := s.best
	if h.separator != ',' || s.declared == ',' || h.found > 1 || h.width == 1 || len(h.missing) > 0 {
		return nil
	}
	for _, separator := range s.separators {
		other := h.record
		if other.shape = split(h.text, separator, picker{}); separator == ',' || other.width < h.width || !other.isClean() {
			continue
		}
		if row := s.firstRow(separator); row.width == other.width && row.isClean() {
			return newHeader(other, separator, s.wanted).check(s.wanted.columns)
		}
	}
	return nil
}

// firstRow returns the shape of the next record that is not blank, or none. The rows meet any error again.
func (s *search) firstRow(separator byte) shape {
	var r record
	for offset := 0; s.text.begin(&r, offset) == nil && s.text.complete(&r, separator, picker{}) == nil; offset = r.end + 1 {
		if !r.isBlank(separator) {
			return r.shape
		}
	}
	return shape{}
}

func (s *search) titlesFor(separator byte) *titles {
	if s.titles[separator] == nil {
		s.titles[separator] = &titles{byWidth: map[int]*titlesOfWidth{}}
	}
	return s.titles[separator]
}

// declaredSeparator reads the line with which Excel is told the separator, such as sep=;.
func declaredSeparator(line string) (separator byte, ok bool) {
	const prefix = "sep="
	line = strings.TrimPrefix(line, `"`)
	if len(line) <= len(prefix) || !strings.EqualFold(line[:len(prefix)], prefix) {
		return 0, false
	}
	separator = line[len(prefix)]
	return separator, strings.IndexByte("\t !#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", separator) >= 0
}

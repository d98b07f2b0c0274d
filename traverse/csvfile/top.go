package csvfile

import (
	"bytes"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/otherwise/otherwise/traverse/rule"
)

// The top of a file is read before its separator is known. So each line is tried with each
// separator, and the header is the first record that names every required column.

// maxTitles is how far down the header is looked for, blank lines aside.
const maxTitles = 1000

const usualSeparators = ",;\t|"

// top is what the search for the header has seen.
type top struct {
	text    *lines
	columns []column

	separators []byte
	nextRecord map[byte]int     // the line at which each separator's next record starts
	rowLike    map[rowShape]int // the first line that would look like a row under such a header
	best       *header
}

type rowShape struct {
	separator byte
	width     int
}

// readTop consumes the file up to the end of its header.
func readTop(text *lines, columns []column) (*top, error) {
	t := &top{text, columns, []byte(usualSeparators), map[byte]int{}, map[rowShape]int{}, nil}
	for titles := 0; titles <= maxTitles; {
		line, err := text.at(0)
		if err == io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
			break
		}
		if err != nil {
			return nil, text.locate(err)
		}
		if separator, ok := declaredSeparator(line); ok {
			t.separators = append([]byte{separator}, usualSeparators...)
		}
		if len(bytes.Trim(line, usualSeparators+` "`)) > 0 {
			titles++
			if err := t.try(string(line)); err != nil {
				return nil, err
			}
		}
		if t.best != nil && len(t.best.missing) == 0 {
			text.consume(t.best.lines, len(t.best.text))
			break
		}
		text.consume(1, len(line))
	}
	if t.best == nil {
		return nil, &rule.Violation{Code: syntax, Message: "the file is empty: it needs a header"}
	}
	return t, t.best.check(columns)
}

// try reads the line at the start of the window with each separator.
func (t *top) try(line string) error {
	number := t.text.number
	for _, separator := range t.separators {
		if number < t.nextRecord[separator] { // it is inside a quoted cell
			continue
		}
		r, err := t.text.recordAt(0, line, separator)
		if err != nil {
			return err
		}
		t.nextRecord[separator] = number + r.lines
		h := newHeader(r, number, separator, t.columns)
		if h.isBetterThan(t.best) {
			t.best = h
		}
		if key := (rowShape{separator, r.width}); len(h.missing) > 0 && t.rowLike[key] == 0 && looksLikeARow(r, separator) {
			t.rowLike[key] = number
		}
	}
	return nil
}

// checkTitles returns an error if a line above the header looks like a row of that width.
// To pass over it would lose a row in silence.
func (t *top) checkTitles(width int) error {
	if line := t.rowLike[rowShape{t.best.separator, width}]; line > 0 {
		return faultAt(line, "a row stands above the header, which is on line "+strconv.Itoa(t.best.line))
	}
	return nil
}

// looksLikeARow reports whether a record has three cells or more, of which most are filled
// and one is a number.
func looksLikeARow(r record, separator byte) bool {
	filled, hasNumber := 0, false
	for _, cell := range cellsOf(r.text, separator) {
		if !isSpace(cell) {
			filled++
			hasNumber = hasNumber || isNumber(cell)
		}
	}
	return r.width >= 3 && 2*filled > r.width && hasNumber
}

func isNumber(cell string) bool {
	const longest = 64 // a longer cell would only take time
	last := cell[len(cell)-1]
	return '0' <= last && last <= '9' && len(cell) <= longest && number().MatchString(cell)
}

var number = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+]?(\d*[.,]?\d+([eE][-+]?\d+)?|\d{1,3}([.,' ]\d{3})+([.,]\d+)?)$`)
})

// declaredSeparator reads the line with which Excel is told the separator, such as sep=;.
func declaredSeparator(line []byte) (separator byte, ok bool) {
	const prefix = "sep="
	line = bytes.TrimPrefix(line, []byte(`"`))
	if len(line) <= len(prefix) || !bytes.EqualFold(line[:len(prefix)], []byte(prefix)) {
		return 0, false
	}
	separator = line[len(prefix)]
	return separator, strings.IndexByte("\t !#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", separator) >= 0
}

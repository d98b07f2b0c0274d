package csvfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxRow    = 16 << 20 // bytes
	chunkSize = 64 << 10
	ctrlZ     = "\x1a" // with which DOS ends a file
)

var errTooLong = errors.New("the row is over 16 MB")

// lines is a window on the text of a file. The window starts at the first line that has not
// been consumed, and grows as far as the caller looks ahead. So the caller can try to read
// several lines as one row, and then take fewer. Callers go through record.go.
//
// Line ends are changed and the encoding is checked as each chunk comes in. A fault is
// reported only when the caller asks for the line that has it.
//
// The invariants are these:
//
//   - The window, buf[start:end], is valid UTF-8 with no NUL, and its only line end is \n.
//   - buf[end:] is the start of a character whose rest has not been read.
//   - Once err is set, the window does not grow. If that is io.EOF, its last line has an end.
type lines struct {
	file       io.Reader
	buf        []byte
	start, end int
	number     int  // of the line at start
	afterCR    bool // the last byte read was a CR, so an LF is no further line end
	err        error
}

func newLines(file io.Reader) *lines {
	return &lines{file: transform.NewReader(file, unicode.BOMOverride(transform.Nop)), number: 1}
}

func (l *lines) window() []byte { return l.buf[l.start:l.end] }

// at returns the line that starts at an offset in the window, without its end. That is valid
// until the next call. It fails with errTooLong if the line ends more than maxRow into the window.
func (l *lines) at(offset int) ([]byte, error) {
	for searched := offset; ; l.grow() {
		if l.err != nil {
			searched = offset // endLastLine may have shortened the window
		}
		window := l.window()
		i := bytes.IndexByte(window[searched:], '\n')
		switch {
		case i >= 0 && searched+i <= maxRow:
			return window[offset : searched+i], nil
		case len(window) > maxRow:
			return nil, errTooLong
		case l.err != nil:
			return nil, l.err
		}
		searched = len(window)
	}
}

// grow reads a chunk into the window, or sets err.
func (l *lines) grow() {
	l.makeRoom()
	held := len(l.buf)
	n, err := l.file.Read(l.buf[held:min(held+chunkSize, cap(l.buf)-1)]) // one byte is for a last line end
	l.buf = l.buf[:held+l.unifyLineEnds(l.buf[held:held+n])]

	atEOF := err == io.EOF
	valid, isCutOff := validPrefix(l.buf[l.end:])
	l.end += valid
	switch {
	case l.end < len(l.buf) && (!isCutOff || atEOF):
		l.err = l.encodingFault()
	case atEOF && l.end > l.start && l.buf[l.end-1] != '\n':
		l.endLastLine()
		l.err = err
	default:
		l.err = err
	}
}

// endLastLine gives the file's last line an end, in place of any Ctrl-Z. A line of that alone is
// left as it is, since it counts as a blank row.
func (l *lines) endLastLine() {
	if kept := bytes.TrimRight(l.window(), ctrlZ); len(kept) > 0 && kept[len(kept)-1] != '\n' {
		l.end = l.start + len(kept)
	}
	l.buf = append(l.buf[:l.end], '\n')
	l.end++
}

// makeRoom leaves space in buf to read into. It doubles buf if the window fills half of it,
// so that moving the window costs no more than reading it did.
func (l *lines) makeRoom() {
	const leastRoom = 16
	if cap(l.buf)-len(l.buf) >= leastRoom {
		return
	}
	held, target := l.buf[l.start:], l.buf[:0]
	if size := min(max(2*len(held), chunkSize), maxRow+chunkSize); size > cap(l.buf) {
		target = make([]byte, 0, size)
	}
	l.buf, l.start, l.end = append(target, held...), 0, l.end-l.start //nolint:gocritic // the same buffer, without what has been consumed
}

// unifyLineEnds turns CRLF and CR into LF in place, and returns the chunk's new size.
func (l *lines) unifyLineEnds(chunk []byte) (size int) {
	for rest := chunk; len(rest) > 0; {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var before []byte
		before, rest, l.afterCR = bytes.Cut(rest, []byte("\r"))
		size += copy(chunk[size:], before)
		if l.afterCR {
			chunk[size] = '\n'
			size++
		}
	}
	return size
}

// validPrefix returns the size of the text before the first NUL or bad byte, and whether
// that byte may yet turn out to start a character.
func validPrefix(text []byte) (size int, isCutOff bool) {
	clean, _, hasNUL := bytes.Cut(text, []byte{0})
	if utf8.Valid(clean) {
		return len(clean), false
	}
	for {
		c, width := utf8.DecodeRune(clean[size:])
		if c == utf8.RuneError && width == 1 {
			return size, !hasNUL && !utf8.FullRune(clean[size:])
		}
		size += width
	}
}

// encodingFault is the error for the byte just past the window.
func (l *lines) encodingFault() error {
	number := l.number + bytes.Count(l.window(), []byte("\n"))
	if l.buf[l.end] != 0 {
		return faultAt(number, badEncoding, "the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8 text")
	}
	position := len(l.window()) - bytes.LastIndexByte(l.window(), '\n')
	return faultAt(number, nulByte, fmt.Sprintf("byte %d is a NUL, so the file is damaged or in another encoding; save it as UTF-8 text", position))
}

package csvfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// The encoding is told from this many bytes. If the first few are ASCII, no more are needed.
const (
	asciiSample = 16
	wholeSample = 1024
)

// asUTF8 returns the file in UTF-8, with no byte-order mark. It does not check the result.
// The fallback may be nil.
func asUTF8(file io.Reader, fallback encoding.Encoding) (text io.Reader, isUTF16 bool) {
	sticky := &stickyReader{file: file} // Peek would swallow an error
	buffered := bufio.NewReader(sticky)
	sample, _ := buffered.Peek(asciiSample)
	if len(sample) < asciiSample && sticky.err != nil && sticky.err != io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
		return sticky, false // too little to judge by
	}
	if slices.ContainsFunc(sample, func(b byte) bool { return b == 0 || b >= utf8.RuneSelf }) {
		sample, _ = buffered.Peek(wholeSample)
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(sample) >= 2 && order.Uint16(sample) == '\ufeff' {
			return skipMarks(bufio.NewReader(&utf16Reader{file: buffered, order: order})), true
		}
	}
	little, big := asciiUnits(sample, binary.LittleEndian), asciiUnits(sample, binary.BigEndian)
	switch units := len(sample) / 2; {
	case bytes.HasPrefix(sample, []byte(byteOrderMark)):
		return skipMarks(buffered), false
	case max(little, big) < max(min(2, units), units/32, 1): // a stray NUL does not make it UTF-16
		if fallback != nil {
			return newFallbackReader(buffered, fallback), false
		}
		return buffered, false
	case little >= big:
		return &utf16Reader{file: buffered, order: binary.LittleEndian}, true
	}
	return &utf16Reader{file: buffered, order: binary.BigEndian}, true
}

const (
	byteOrderMark = "\ufeff"
	garbledMark   = "ï»¿" // by a program that has read UTF-8 as Latin-1
)

// withoutMarks allows for several, since a program may put its own in front of one that it has read.
func withoutMarks(line string) string {
	for line != "" && line[0] >= utf8.RuneSelf {
		rest := strings.TrimPrefix(strings.TrimPrefix(line, byteOrderMark), garbledMark)
		if len(rest) == len(line) {
			break
		}
		line = rest
	}
	return line
}

// skipMarks drops those at the start of a file, so that a first line with nothing else is empty.
func skipMarks(text *bufio.Reader) io.Reader {
	for {
		if start, _ := text.Peek(len(byteOrderMark)); string(start) != byteOrderMark {
			return text
		}
		_, _ = text.Discard(len(byteOrderMark)) // they are in the buffer
	}
}

// asciiUnits counts the ASCII characters in sample, if that is UTF-16. In any script, a
// table has some: its separators, line ends and digits.
func asciiUnits(sample []byte, order binary.ByteOrder) (n int) {
	for ; len(sample) >= 2; sample = sample[2:] {
		if unit := order.Uint16(sample); 0 < unit && unit < utf8.RuneSelf {
			n++
		}
	}
	return n
}

// stickyReader repeats the first error of a file.
type stickyReader struct {
	file io.Reader
	err  error
}

func (r *stickyReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.file.Read(p)
	}
	return n, r.err
}

var errBadUTF16 = errors.New("the file starts as UTF-16, but is cut short or in another encoding; save it as UTF-8")

// utf16Reader turns UTF-16 into UTF-8. It fails with errBadUTF16 at the very place where
// the decoders of x/text would put in a replacement character.
type utf16Reader struct {
	file  *bufio.Reader
	order binary.ByteOrder
}

// Read needs room for a whole character. Once it has one, it does not wait for more.
func (r *utf16Reader) Read(p []byte) (n int, err error) {
	for n+utf8.UTFMax <= len(p) && (n == 0 || r.file.Buffered() >= 4) {
		c, size, err := r.peek()
		if err != nil {
			return n, err
		}
		_, _ = r.file.Discard(size) // they are in the buffer
		n += utf8.EncodeRune(p[n:], c)
	}
	return n, nil
}

// peek returns the next character, and how many bytes it takes in the file.
func (r *utf16Reader) peek() (c rune, size int, err error) {
	units, err := r.file.Peek(2)
	if err == nil {
		if c = rune(r.order.Uint16(units)); !utf16.IsSurrogate(c) {
			return c, 2, nil
		}
		units, err = r.file.Peek(4)
	}
	if err == nil {
		if c = utf16.DecodeRune(c, rune(r.order.Uint16(units[2:]))); c != utf8.RuneError {
			return c, 4, nil
		}
	}
	if err == nil || err == io.EOF && len(units) > 0 {
		err = errBadUTF16
	}
	return 0, 0, err
}

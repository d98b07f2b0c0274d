package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// lines is the text of a UTF-8 or UTF-16 file, with no byte-order mark and with \n
// for every line end. It refuses to guess at any other encoding.
type lines struct {
	scanner *bufio.Scanner
	isUTF16 bool
	number  int    // of the last line read
	cutOff  bool   // that line had no end
	pending []byte // what Read has yet to hand out
	buffer  []byte
}

func newLines(file io.Reader) *lines {
	buffered := bufio.NewReaderSize(file, 64<<10)
	_, err := buffered.Peek(2)
	start, _ := buffered.Peek(buffered.Buffered())
	l := new(lines)
	if file = buffered; err != nil {
		file = io.MultiReader(bytes.NewReader(start), failing{err})
	} else if order, ok := utf16Order(start); ok {
		utf16 := unicode.UTF16(order, unicode.IgnoreBOM)
		file = transform.NewReader(buffered, lossless{utf16.NewDecoder(), utf16})
		l.isUTF16 = true
	}
	l.scanner = bufio.NewScanner(file)
	l.scanner.Buffer(make([]byte, 64<<10), math.MaxInt)
	l.scanner.Split(l.split)
	return l
}

// failing repeats an error that Peek has taken.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// split is bufio.ScanLines, but takes a lone \r for a line end too.
func (l *lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	switch {
	case end < 0 && atEOF && len(data) > 0:
		l.cutOff = true
		return len(data), data, nil
	case end < 0, end == len(data)-1 && data[end] == '\r' && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// next returns the next line without its end. That is valid until the next call.
func (l *lines) next() ([]byte, error) {
	if !l.scanner.Scan() || l.cutOff && l.scanner.Err() != nil { // half a line is no row
		return nil, cmp.Or(l.scanner.Err(), io.EOF)
	}
	line := l.scanner.Bytes()
	if l.number++; l.number == 1 {
		line = bytes.TrimLeft(line, "\ufeff")
	}
	switch nul := bytes.IndexByte(line, 0); {
	case !utf8.Valid(line), nul >= 0 && l.isUTF16 && l.number == 1: // UTF-32 starts as UTF-16 does
		return nil, fmt.Errorf("line %d: the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8 text", l.number)
	case nul >= 0:
		return nil, fmt.Errorf("line %d: byte %d is a NUL, which text never holds; the file is damaged, or is no table", l.number, nul+1)
	}
	return line, nil
}

func (l *lines) Read(p []byte) (int, error) {
	if len(l.pending) == 0 {
		line, err := l.next()
		if err != nil {
			return 0, err
		}
		l.buffer = append(append(l.buffer[:0], line...), '\n')
		l.pending = l.buffer
	}
	n := copy(p, l.pending)
	l.pending = l.pending[n:]
	return n, nil
}

// utf16Order goes by a byte-order mark, or else by the zero half of the first character.
func utf16Order(start []byte) (order unicode.Endianness, isUTF16 bool) {
	strayNUL := len(start) >= 16 && bytes.Count(start[:16], []byte{0}) == 1
	switch {
	case start[0] == 0xFF && start[1] == 0xFE, start[1] == 0 && !strayNUL:
		return unicode.LittleEndian, true
	case start[0] == 0xFE && start[1] == 0xFF, start[0] == 0 && !strayNUL:
		return unicode.BigEndian, true
	}
	return order, false
}

// lossless is a decoder that fails where it would put in a replacement character.
type lossless struct {
	transform.Transformer
	from encoding.Encoding
}

func (l lossless) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = l.Transformer.Transform(dst, src, atEOF)
	if bytes.Contains(dst[:nDst], []byte("\ufffd")) { // the file's own, if the way back gives the same
		if again, _ := l.from.NewEncoder().Bytes(dst[:nDst]); !bytes.Equal(again, src[:nSrc]) {
			return 0, 0, errors.New("the file starts as UTF-16, but is cut short or in another encoding; save it as UTF-8")
		}
	}
	return nDst, nSrc, err
}

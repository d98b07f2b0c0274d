package csvfile

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// fallbackSample is how many bytes decide whether a file is in the fallback encoding.
const fallbackSample = 64 << 10

// fallbackReader turns a file that is either UTF-8 or in another encoding into UTF-8. The two
// agree on ASCII, so it passes that on, and decides only at the first other byte.
type fallbackReader struct {
	file     *bufio.Reader
	fallback encoding.Encoding

	rest  io.Reader // nil until it has decided
	inUse bool      // rest decodes the fallback
	mark  []byte    // how a byte-order mark of UTF-8 then starts
}

func newFallbackReader(file io.Reader, fallback encoding.Encoding) *fallbackReader {
	return &fallbackReader{file: bufio.NewReaderSize(file, fallbackSample), fallback: fallback}
}

func (r *fallbackReader) Read(p []byte) (int, error) {
	if r.rest != nil {
		return r.rest.Read(p)
	}
	if _, err := r.file.Peek(1); err != nil {
		return 0, err
	}
	ready, _ := r.file.Peek(min(len(p), r.file.Buffered()))
	switch ascii := slices.IndexFunc(ready, isBeyondASCII); {
	case ascii < 0:
		return r.file.Read(p[:len(ready)])
	case ascii > 0:
		return r.file.Read(p[:ascii])
	}
	sample, err := r.file.Peek(fallbackSample)
	r.rest = r.file
	if r.inUse = isMostlyNotUTF8(sample, err != io.EOF); r.inUse {
		r.rest = r.fallback.NewDecoder().Reader(r.file)
		r.mark, _ = r.fallback.NewDecoder().Bytes([]byte(byteOrderMark[:2])) // the third byte may be half a character
	}
	return r.rest.Read(p)
}

func (r *fallbackReader) isInUse() bool { return r != nil && r.inUse }

// isMarked reports whether a line that was decoded from the fallback started with the mark of UTF-8.
func (r *fallbackReader) isMarked(line []byte) bool {
	if !r.isInUse() || !bytes.HasPrefix(line, r.mark) {
		return false
	}
	raw, _ := r.fallback.NewEncoder().Bytes(line)
	return bytes.HasPrefix(raw, []byte(byteOrderMark))
}

func isBeyondASCII(b byte) bool { return b >= utf8.RuneSelf }

// isMostlyNotUTF8 reports whether most of the lines that are not ASCII are not UTF-8 either.
// If the file goes on after the sample, the last character may have been cut in two.
func isMostlyNotUTF8(sample []byte, goesOn bool) bool {
	for start := len(sample) - 1; goesOn && start >= max(len(sample)-utf8.UTFMax, 0); start-- {
		if !utf8.FullRune(sample[start:]) {
			sample = sample[:start]
			break
		}
	}
	lead := 0
	for line := range bytes.FieldsFuncSeq(sample, func(c rune) bool { return c == '\n' || c == '\r' }) {
		if !utf8.Valid(line) {
			lead++
		} else if slices.ContainsFunc(line, isBeyondASCII) {
			lead--
		}
	}
	return lead > 0
}

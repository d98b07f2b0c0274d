package csvfile

import (
	"errors"
	"io"
)

// votingRows is how many rows must agree on a width that is not the header's.
const votingRows = 3

// agreedWidth returns the width of the rows below h, if they are split at separator. That is
// the header's, unless the first rows agree on one that differs only by empty cells at the end.
// Blank rows and those with a broken quote have no vote. It consumes nothing.
//
// In a shorter file all the rows must agree. But one row alone cannot add a cell, since a stray
// separator would then shift its cells unseen.
func agreedWidth(text *lines, h *header, separator byte) (int, error) {
	width, votes, named := h.width, 0, filledWidth(h.text, h.separator)
	for offset := 0; votes < votingRows; {
		line, err := text.at(offset)
		if errors.Is(err, errTooLong) || err == io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
			break
		}
		if err != nil {
			return 0, err
		}
		r, err := text.recordAt(offset, string(line), separator)
		if err != nil {
			return 0, err
		}
		offset += len(r.text) + 1
		if r.last.isBroken() || r.isBlank(separator) {
			continue
		}
		if r.width == h.width || r.width < named || votes > 0 && r.width != width || filledWidth(r.text, separator) > h.width {
			return h.width, nil
		}
		width, votes = r.width, votes+1
	}
	if votes == 1 {
		return min(width, h.width), nil
	}
	return width, nil
}

// fileWidth returns the width of the rows below h. A header of one cell shows no separator, so
// it takes any other with which the first rows end.
func fileWidth(text *lines, h *header) (int, error) {
	width, err := agreedWidth(text, h, h.separator)
	for _, separator := range []byte(usualSeparators) {
		if err != nil || width > 1 || h.width > 1 {
			break
		}
		if width, err = agreedWidth(text, h, separator); width > 1 {
			h.separator = separator
		}
	}
	return width, err
}

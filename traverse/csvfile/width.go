package csvfile

import (
	"errors"
	"io"

	"github.com/otherwise/otherwise/traverse/rule"
)

const (
	votingRows  = 3    // how many rows must agree on a width that is not the header's
	maxAbstains = 1000 // how many damaged rows are passed over in the search for them
)

// agreedWidth returns the width of the rows below h. That is the header's, unless the first rows
// agree on one that differs only by empty cells at the end. Blank rows have no vote, and nor do
// those that are damaged whatever the width. It consumes no row.
//
// In a shorter file all the rows must agree. But one row alone cannot add a cell, since a stray
// separator would then shift its cells unseen.
func agreedWidth(text *lines, h *header) (int, error) {
	width, votes, named := h.width, 0, filledWidth(h.text, h.separator)
	names := fingerprintOf(h.text, h.separator)
	var stop error
	for offset, abstains := 0, 0; votes < votingRows && abstains < maxAbstains; {
		var r record
		err := text.begin(&r, offset)
		if err == nil {
			err = text.complete(&r, h.separator, picker{})
		}
		if stop = err; stop != nil {
			break
		}
		offset = r.end + 1
		switch {
		case r.isBlank(h.separator):
		case r.last.isBroken(), r.oddCells >= 2, r.width < named, r.width > h.width && filledWidth(r.text, h.separator) > h.width,
			fingerprintOf(r.text, h.separator) == names:
			abstains++
		case r.width == h.width, votes > 0 && r.width != width:
			return h.width, nil
		default:
			width, votes = r.width, votes+1
		}
	}

	isLone := votes == 1 && width > h.width
	switch _, isFault := stop.(*rule.Violation); {
	case isFault && !isLone: // the rows before it go on first
	case stop != nil && stop != io.EOF && !errors.Is(stop, errTooLong): //nolint:errorlint // only io.EOF itself ends a reader
		return 0, stop
	case isLone:
		return h.width, nil
	}
	return width, nil
}

package csvfile

import (
	"iter"
	"strings"
)

// A cell is quoted if a quote is its first character that is no space. It then runs to the first
// quote that is not doubled, after which only spaces may come. In any other cell, a quote is text.

// quoting is what a cell does with quotes.
type quoting uint8

const (
	sound       quoting = iota
	oddQuotes           // it is unquoted, and holds an odd number of quotes
	unclosed            // it opens a quote that the text does not close
	closedEarly         // it closes its quote in the middle
)

func (q quoting) isBroken() bool { return q >= unclosed }

// shape is what splitting a text shows of it.
type shape struct {
	width    int     // how many cells it has, up to the first whose quoting is broken
	oddCells int     // how many of them have oddQuotes
	last     quoting // of the last of them
}

// isClean reports whether the text was split outside its quotes.
func (s shape) isClean() bool { return s.oddCells == 0 && !s.last.isBroken() }

// picker takes some cells out of a text, as that has them. A cell that the text lacks is empty.
type picker struct {
	positions []int // ascending
	cells     []string
}

// split goes through the cells of text. It holds only those for p, so a row of millions of cells
// costs no memory.
func split(text string, separator byte, p picker) (s shape) {
	if width, ok := splitFast(text, separator, p); ok {
		return shape{width: width}
	}
	next := 0
	for start := 0; start <= len(text); s.width++ {
		var end int
		end, s.last = cellEnd(text, start, separator)
		if s.last == oddQuotes {
			s.oddCells++
		}
		if next < len(p.positions) && p.positions[next] == s.width {
			p.cells[next] = text[start:end]
			next++
		}
		start = end + 1
	}
	clear(p.cells[next:])
	return s
}

// cellsOf yields the value of each cell of text, with its position.
func cellsOf(text string, separator byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, start := 0, 0; start <= len(text); i++ {
			end, _ := cellEnd(text, start, separator)
			if !yield(i, value(text[start:end])) {
				return
			}
			start = end + 1
		}
	}
}

// cellEnd returns where the cell at start ends. One whose quoting is broken takes the rest of text.
func cellEnd(text string, start int, separator byte) (int, quoting) {
	for i := start; i < len(text); i++ {
		switch text[i] {
		case separator:
			return i, sound
		case '"':
			return endWithQuote(text, start, i, separator)
		}
	}
	return len(text), sound
}

// endWithQuote is cellEnd for a cell whose first quote has been found.
func endWithQuote(text string, start, quote int, separator byte) (int, quoting) {
	if !isSpace(text[start:quote]) {
		end := indexFrom(text, quote, separator)
		if strings.Count(text[quote:end], `"`)%2 == 1 {
			return end, oddQuotes
		}
		return end, sound
	}
	for {
		if quote = indexFrom(text, quote+1, '"'); quote == len(text) {
			return len(text), unclosed
		}
		if quote++; quote == len(text) || text[quote] != '"' {
			break
		}
	}
	end := indexFrom(text, quote, separator)
	if !isSpace(text[quote:end]) {
		return len(text), closedEarly
	}
	return end, sound
}

// indexFrom returns the index of the first b at or after start, or else the size of text.
func indexFrom(text string, start int, b byte) int {
	for start < len(text) && text[start] != b {
		start++
	}
	return start
}

// value returns what a cell holds, without the spaces and quotes around it.
func value(cell string) string {
	cell = strings.TrimSpace(cell)
	if len(cell) < 2 || cell[0] != '"' {
		return cell
	}
	return strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
}

func isSpace(text string) bool { return text == "" || strings.TrimSpace(text) == "" }

// filledWidth returns how many cells text has, without the blank ones at its end.
func filledWidth(text string, separator byte) (width int) {
	for i, cell := range cellsOf(text, separator) {
		if !isSpace(cell) {
			width = i + 1
		}
	}
	return width
}

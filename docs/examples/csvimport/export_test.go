package main

import (
	"strings"

	"github.com/samber/lo"
)

// For the benchmark, which sets the rules against the same rules by hand.
type (
	Row    = row
	Navaid = navaid
)

var (
	Sample      = sample
	ParseNavaid = parseNavaid
	ParseByHand = parseByHand
)

func ReadRows(text string) (rows []*row) {
	for r, err := range lo.Must(readHeader(strings.NewReader(text))).rows {
		rows = append(rows, lo.Must(r, err))
	}
	return rows
}

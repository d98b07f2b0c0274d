package main

import (
	"context"
	"strings"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/traverse/csvfile"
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

func ReadRows(text string) []row {
	return lo.Must(csvfile.From[row](strings.NewReader(text)).Map(normalized).Partition(context.Background()))
}

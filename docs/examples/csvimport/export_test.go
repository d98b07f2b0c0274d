package main

// For the benchmark, which sets the rules against the same rules by hand.
type (
	Row    = row
	Navaid = navaid
)

var (
	Sample      = string(sample)
	ReadRows    = readRows
	ParseNavaid = parseNavaid
	ParseByHand = parseByHand
)

package report_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/bench/internal/report"
)

const threeRounds = `cpu: Abacus
BenchmarkSum/otherwise-2 10 10 ns/op 0 B/op 0 allocs/op
BenchmarkSum/fp-go-2 10 200 ns/op 8 B/op 1 allocs/op
PASS
BenchmarkSum/otherwise-2 10 90 ns/op 0 B/op 0 allocs/op
BenchmarkSum/fp-go-2 10 100 ns/op 8 B/op 1 allocs/op
BenchmarkSum/otherwise-2 10 60 ns/op 0 B/op 0 allocs/op
BenchmarkSum/fp-go-2 10 300 ns/op 8 B/op 1 allocs/op
`

func TestRatioIsTheMedianOfEachRoundsRatio(t *testing.T) {
	table, err := report.Table(threeRounds)
	require.NoError(t, err)
	assert.Contains(t, table, "Abacus")
	assert.Contains(t, table, "medians of 3 rounds")
	assert.Contains(t, table, "| Sum | fp-go | 60.0 | 200 | 0.20 | 0.05 to 0.90 | 0 / 1 | 0 / 8 |\n")
}

func TestWorkKeepsItsOrderAndPeersAreSorted(t *testing.T) {
	var output string
	for _, name := range []string{"Z/b", "Z/otherwise", "Z/a", "Y/otherwise", "Y/a", "X/a", "X/otherwise"} {
		output += "Benchmark" + name + " 10 10 ns/op\n"
	}
	table, err := report.Table(output)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)Z \| a.*Z \| b.*Y \| a.*X \| a`, table)
}

func TestIncompleteOutputIsRefused(t *testing.T) {
	_, err := report.Table("PASS\n")
	require.EqualError(t, err, "no benchmark ran")
	_, err = report.Table(threeRounds + "BenchmarkSum/otherwise-2 10 10 ns/op\n")
	require.EqualError(t, err, "Sum: otherwise ran 4 times, and fp-go 3 times")
}

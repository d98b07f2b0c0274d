package main_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	csvimport "github.com/otherwise/otherwise/docs/examples/csvimport"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
)

func realRows(tb testing.TB) []csvimport.Row {
	return csvimport.ReadRows(string(lo.Must(os.ReadFile(testkit.PublicData(tb, "navaids.csv")))))
}

func partitionByHand(rows []csvimport.Row) (valid []csvimport.Navaid, failures []error) {
	valid = make([]csvimport.Navaid, 0, len(rows))
	for i, r := range rows {
		n, errs := csvimport.ParseByHand(r)
		if len(errs) == 0 {
			valid = append(valid, n)
		}
		for _, err := range errs {
			failures = append(failures, fmt.Errorf("[%d].%w", i, err))
		}
	}
	return valid, failures
}

func TestRulesAgreeWithPlainGo(t *testing.T) {
	agree := func(t *testing.T, rows []csvimport.Row) {
		wantValid, wantFailures := partitionByHand(rows)
		valid, err := traverse.Partition(rows, csvimport.ParseNavaid)
		var found *traverse.Error
		require.ErrorAs(t, err, &found)
		require.Equal(t, wantValid, valid)
		require.Equal(t,
			lo.Map(wantFailures, func(err error, _ int) string { return err.Error() }),
			lo.Map(found.Failures, func(f traverse.Failure, _ int) string { return fmt.Sprint(f.Path, ": ", f.Err) }))
	}
	t.Run("sample", func(t *testing.T) { agree(t, csvimport.ReadRows(csvimport.Sample)) })
	t.Run("navaids.csv", func(t *testing.T) { agree(t, realRows(t)) })
}

func BenchmarkNavaids(b *testing.B) {
	rows := realRows(b)
	b.Run("otherwise", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			_, _ = traverse.Partition(rows, csvimport.ParseNavaid)
		}
	})
	b.Run("hand-written", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			partitionByHand(rows)
		}
	})
}

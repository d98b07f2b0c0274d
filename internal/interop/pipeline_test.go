package interop_test

import (
	"context"
	"slices"
	"strconv"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestPipelineIntoPostgreSQLIsCancelledAndResumed(t *testing.T) {
	conn := connect(t, pgx.QueryExecModeCacheStatement)
	lo.Must(conn.Exec(t.Context(), "create table numbers (n int)")) // no key, so that a second copy would show
	lines := lo.Times(10_000, func(i int) string { return lo.Ternary(i%7 == 3, "x", strconv.Itoa(i)) })

	var rejected []int
	load := func(from, cancelAt int) (traverse.Summary, error) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		return traverse.FromSeq(slices.Values(lines[from:])).
			FlatMap(rule.Int).
			Parallel(4, func(ctx context.Context, n int) result.Result[[]any] { return result.Of([]any{n}, ctx.Err()) }).
			WhatIf(func(row []any) {
				if row[0] == cancelAt {
					cancel()
				}
			}).
			Reject(0, func(bad traverse.Rejected[string]) error { rejected = append(rejected, from+bad.Index); return nil }).
			Batches(ctx, 500, func(rows [][]any) error {
				_, err := conn.CopyFrom(context.WithoutCancel(ctx), pgx.Identifier{"numbers"}, []string{"n"}, pgx.CopyFromRows(rows))
				return err
			})
	}
	stored := func() []int {
		return lo.Must(pgx.CollectRows(lo.Must(conn.Query(t.Context(), "select n from numbers order by n")), pgx.RowTo[int]))
	}
	bad, good := lo.FilterReject(lo.Range(len(lines)), func(i, _ int) bool { return i%7 == 3 })

	summary, err := load(0, 5000)
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 5001, summary.Next)
	assert.Equal(t, good[:summary.Passed], stored(), "with the batch that was in hand")

	_, err = load(summary.Next, -1)
	require.NoError(t, err)
	assert.Equal(t, good, stored())
	assert.Equal(t, bad, rejected)
}

package traverse_test

import (
	"context"
	"errors"
	"maps"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// failingStages has each method of Pipeline that can fail an element, and adds it with a step.
var failingStages = map[string]func(p pipe, step func(int) error) pipe{
	"Check": pipe.Check,
	"Try":   func(p pipe, step func(int) error) pipe { return p.Try(func(n int) (int, error) { return n, step(n) }) },
	"FlatMap": func(p pipe, step func(int) error) pipe {
		return p.FlatMap(func(n int) result.Result[int] { return result.Of(n, step(n)) })
	},
	"Parallel": func(p pipe, step func(int) error) pipe {
		return p.Parallel(2, func(_ context.Context, n int) result.Result[int] { return result.Of(n, step(n)) })
	},
	"Bulk": func(p pipe, step func(int) error) pipe {
		return p.Bulk(2, func(_ context.Context, ns []int) ([]result.Result[int], error) {
			return lo.Map(ns, func(n, _ int) result.Result[int] { return result.Of(n, step(n)) }), nil
		})
	},
}

func TestEveryStageThatCanFailIsInTheTable(t *testing.T) {
	failNoElement := []string{"Map", "Filter", "WhatIf", "Reject", "RejectViolations", "Resume", "Each", "Batches", "Commit", "Partition"}
	api, err := os.ReadFile("../docs/api.txt") // reflection does not see generic methods
	require.NoError(t, err)
	methods := lo.Map(regexp.MustCompile(`method \(\*?Pipeline\[In, T\]\) (\w+)`).FindAllSubmatch(api, -1), func(m [][]byte, _ int) string { return string(m[1]) })
	assert.ElementsMatch(t, methods, slices.AppendSeq(failNoElement, maps.Keys(failingStages)))
}

func TestNoStageHidesAnAbortOrAFailedUndo(t *testing.T) {
	down, full := errors.New("down"), errors.New("full")
	for name, add := range failingStages {
		t.Run(name, func(t *testing.T) {
			failing := func(err error) pipe {
				return add(upTo(3), func(n int) error { return lo.Ternary(n == 1, err, nil) })
			}
			refuse := func(traverse.Rejected[int]) error { return full }
			skip := traverse.Summary{Passed: 2, Next: 2}
			abort, refund := traverse.Abort(down), undone(errDeclined, down)

			require.EqualError(t, lo.T2(failing(abort).Reject(0, refuse).Each(t.Context(), discard)).B, "[1]: down")
			require.EqualError(t, lo.T2(failing(abort).Resume(skip).Each(t.Context(), discard)).B, "[1]: down")
			good, err := failing(abort).Partition(t.Context())
			require.EqualError(t, err, "[1]: down")
			assert.Equal(t, []int{0}, good)

			const undo = "[1]: declined, undo failed: down"
			require.EqualError(t, lo.T2(failing(refund).RejectViolations(0, refuse).Each(t.Context(), discard)).B, undo)
			require.EqualError(t, lo.T2(failing(refund).Resume(skip).Each(t.Context(), discard)).B, undo)
			require.EqualError(t, lo.T2(failing(refund).Reject(0, refuse).Each(t.Context(), discard)).B, "full; "+undo)
		})
	}
}

package traverse_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type pair struct{ a, b int }

func parsePair(raw pair) result.Result[pair] {
	var rec traverse.Record
	return rec.Result(pair{rec.Field("a", double(raw.a)), rec.Field("b", double(raw.b))})
}

func TestRecord(t *testing.T) {
	assert.Equal(t, result.Ok(pair{2, 4}), parsePair(pair{1, 2}))
	require.EqualError(t, parsePair(pair{-1, -2}).Err(), "a: negative; b: negative")

	var rec traverse.Record
	rec.Check("fine", nil)
	assert.False(t, rec.Failed())
	assert.Nil(t, rec.Field("items", traverse.All.Slice([]pair{{1, 1}, {1, -1}}, parsePair)))
	assert.True(t, rec.Failed())
	assert.Zero(t, rec.Field("unset", result.Result[int]{}))
	rec.Check("", errBoom)
	rec.Field("", parsePair(pair{-1, 1}))

	r := rec.Result(7)
	assert.Zero(t, r.OrZero())
	assert.Equal(t, []string{"items[1].b", "unset", "", "a"}, paths(t, r.Err()))
	assert.Empty(t, located(t, r.Err()).Failures[2].Path)
	assert.Contains(t, r.Err().Error(), "; boom; a: negative")
}

func TestRecordNeverChangesAnErrorItReturned(t *testing.T) {
	var rec traverse.Record
	for _, name := range []string{"a", "b", "c"} {
		rec.Check(name, errBoom)
	}
	earlier := located(t, rec.Result(0).Err())
	earlier.Failures = append(earlier.Failures, traverse.Failure{Path: traverse.Path{"mine"}, Err: errBoom})
	rec.Check("d", errBoom)

	assert.Equal(t, []string{"a", "b", "c", "mine"}, paths(t, earlier))
	assert.Equal(t, []string{"a", "b", "c", "d"}, paths(t, rec.Result(0).Err()))
}

func TestSuccessfulRecordDoesNotAllocate(t *testing.T) {
	var got pair
	assert.Zero(t, testing.AllocsPerRun(100, func() { got = parsePair(pair{1000, 2000}).MustGet() }))
	assert.Equal(t, pair{2000, 4000}, got)
}

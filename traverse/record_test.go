package traverse_test

import (
	"errors"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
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

func TestPassed(t *testing.T) {
	var rec traverse.Record
	assert.True(t, rec.Passed("a"))
	require.NoError(t, rec.Err())

	rec.Check("items", fields(-2).Err())
	assert.True(t, rec.Passed("a", "b", ""), "those are inside items")
	assert.False(t, rec.Passed("a", "items"))

	rec.Check("", fields(-2).Err())
	rec.Check("c", errBoom)
	for name, want := range map[string]bool{"a": false, "b": false, "c": false, "": false, "items": false, "d": true} {
		assert.Equal(t, want, rec.Passed(name), name)
	}
	assert.True(t, rec.Passed())

	rec.Check("c", traverse.Abort(errDown))
	assert.False(t, rec.Passed("d"))
	assert.True(t, rec.Failed())
}

// A rule that spans two fields runs whenever those two are good.
func TestPassedMissesNoRuleThatSpansFields(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		raw := rapid.SliceOfN(rapid.IntRange(-1, 2), 3, 3).Draw(t, "raw")
		var rec traverse.Record
		rec.Field("other", double(raw[0]))
		low, high := rec.Field("low", double(raw[1])), rec.Field("high", double(raw[2]))
		if rec.Passed("low", "high") && low > high {
			rec.Check("high", errBoom)
		}
		require.Equal(t, 0 <= raw[2] && raw[2] < raw[1], errors.Is(rec.Err(), errBoom))
	})
}

func TestAskingAfterEachFailureIsLinear(t *testing.T) {
	testkit.RequireLinear(t, 300, func(n int) float64 {
		return testkit.Allocated(func() {
			var rec traverse.Record
			for i := range n {
				rec.Check(strconv.Itoa(i), errBoom)
				require.True(t, rec.Result(0).IsErr() && rec.Passed("other"))
			}
		})
	})
}

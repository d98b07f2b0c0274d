package traverse_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func doubleEntry[K any](_ K, n int) result.Result[int] { return double(n) }

func TestMapReportsTheSameFailureOnEveryRun(t *testing.T) {
	m := map[string]int{"a": 1, "b c": -1, "d": -2, "e": -3, "": -4}
	for range 100 {
		require.EqualError(t, traverse.Map(m, doubleEntry).Err(), `[""]: negative`)
		require.Equal(t, []string{`[""]`, `["b c"]`, "d", "e"}, paths(t, traverse.All.Map(m, doubleEntry).Err()))
	}
}

func TestMapPassesTheKey(t *testing.T) {
	got := traverse.Map(map[int]int{2: 3, 4: 5}, func(k, v int) result.Result[int] { return result.Ok(10*k + v) })
	assert.Equal(t, result.Ok(map[int]int{2: 23, 4: 45}), got)
}

func TestMapSeesTheValueOfANaNKey(t *testing.T) {
	require.EqualError(t, traverse.Map(map[float64]int{math.NaN(): -1}, doubleEntry).Err(), "[NaN]: negative")
}

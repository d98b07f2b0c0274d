package traverse_test

import (
	"cmp"
	"log/slog"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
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

type (
	// shouted has a text form that encoding/json passes over for a key.
	shouted string
	celsius float64
)

func (s shouted) MarshalText() ([]byte, error) { return []byte(s + "!"), nil }
func (celsius) String() string                 { return "warm" }

func requireKeyAsInJSON[K cmp.Ordered](t *testing.T, key K) {
	m := map[K]int{key: -1}
	pointer := located(t, traverse.Map(m, doubleEntry).Err()).Failures[0].Path.Pointer()
	assert.Equal(t, `{"`+pointer[1:]+`":-1}`, testkit.JSON(t, m))
}

func TestMapKeyIsNamedAsInJSON(t *testing.T) {
	requireKeyAsInJSON(t, slog.LevelWarn)
	requireKeyAsInJSON(t, slog.LevelWarn+1)
	requireKeyAsInJSON(t, time.March)
	requireKeyAsInJSON(t, shouted("a"))
	for _, key := range []float64{0, 1e-6, 1e-7, 1e20, 1e21} {
		assert.Equal(t, "/"+testkit.JSON(t, key), traverse.Path{key}.Pointer())
	}
	assert.Equal(t, `WARN["WARN+1"][1000000][0.1]`, traverse.Path{slog.LevelWarn, slog.LevelWarn + 1, celsius(1e6), float32(0.1)}.String())
}

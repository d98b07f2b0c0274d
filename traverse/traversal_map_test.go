package traverse_test

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"maps"
	"math"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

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

func requireKeyAsInJSON[K comparable](t *testing.T, key K) {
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

// visited returns the keys in the order in which Map comes to them.
func visited[K comparable](keys ...K) (order []K) {
	_ = traverse.Map(lo.Keyify(keys), func(key K, _ struct{}) result.Result[int] {
		order = append(order, key)
		return result.Ok(0)
	})
	return order
}

func requireSortedByValue[K cmp.Ordered](t *rapid.T) {
	keys := rapid.SliceOf(rapid.Make[K]()).Draw(t, "keys")
	require.Equal(t, slices.Sorted(maps.Keys(lo.Keyify(keys))), visited(keys...))
}

func TestMapTakesOrderedKeysByValue(t *testing.T) {
	for _, law := range []func(*rapid.T){
		requireSortedByValue[int], requireSortedByValue[int8], requireSortedByValue[uint64], requireSortedByValue[float32],
		requireSortedByValue[celsius], requireSortedByValue[string], requireSortedByValue[shouted], requireSortedByValue[slog.Level],
	} {
		testkit.Property(t, law)
	}
	assert.Equal(t, "[NaN -Inf -1 -0 1 +Inf]", fmt.Sprint(visited(1, math.Inf(1), math.Copysign(0, -1), math.NaN(), -1, math.Inf(-1))))
}

func TestMapTakesOtherKeysAsFmtDoes(t *testing.T) {
	type key struct {
		on    bool
		pair  [2]int8
		mixed any
		z     complex64
		p     *int
	}
	small := rapid.Int8Range(-1, 1)
	keys := rapid.SliceOf(rapid.Custom(func(t *rapid.T) key {
		return key{
			rapid.Bool().Draw(t, "on"),
			[2]int8{0, small.Draw(t, "pair")},
			rapid.SampledFrom([]any{nil, 1, 2, "a", "b", 1.5, uint(3)}).Draw(t, "mixed"),
			complex(float32(small.Draw(t, "real")), float32(small.Draw(t, "imaginary"))),
			rapid.SampledFrom([]*int{nil, new(1), new(2)}).Draw(t, "p"),
		}
	}))
	testkit.Property(t, func(t *rapid.T) {
		keys := keys.Draw(t, "keys")
		entries := lo.Map(visited(keys...), func(k key, _ int) string { return fmt.Sprint(k, ":{}") })
		require.Equal(t, fmt.Sprint(lo.Keyify(keys)), "map["+strings.Join(entries, " ")+"]")
	})
}

// parity has one text for many keys, and none for a negative one.
type parity struct{ n int }

func (p parity) MarshalText() ([]byte, error) {
	return fmt.Append(nil, p.n%2), lo.Ternary(p.n < 0, errors.New("negative"), nil)
}

func TestMapTakesKeysByTheirText(t *testing.T) {
	ten, nine := netip.MustParseAddr("10.0.0.1"), netip.MustParseAddr("9.0.0.1")
	assert.Equal(t, []netip.Addr{ten, nine}, visited(nine, ten))
	assert.Equal(t, []*netip.Addr{nil, &ten, &nine}, visited(&nine, nil, &ten))
	assert.Equal(t, []parity{{-2}, {-1}, {2}, {4}, {1}, {3}}, visited([]parity{{1}, {2}, {3}, {4}, {-1}, {-2}}...))
	requireKeyAsInJSON(t, ten)
}

func TestMapLocatesEveryKindOfKey(t *testing.T) {
	require.EqualError(t, traverse.Map(map[struct{ X, Y int }]int{{1, 2}: -1}, doubleEntry).Err(), "[{1 2}]: negative")
	require.EqualError(t, traverse.Map(map[any]int{nil: -1, 1: -1}, doubleEntry).Err(), "[<nil>]: negative")
}

func TestKeyWithoutATextIsStillNamed(t *testing.T) {
	assert.Equal(t, "[<nil>][{-1}][420]", traverse.Path{(*netip.Addr)(nil), parity{-1}, fs.FileMode(0o644)}.String())
}

package rule_test

import (
	"fmt"
	"math"
	"net"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestUnique(t *testing.T) {
	err := traverse.All.Each([]string{"a", "b", "a", "a"}, rule.Unique[string]())
	require.EqualError(t, err, "[2]: must not be repeated; [3]: must not be repeated")
	assert.Equal(t, violation("duplicate", "must not be repeated", nil), traverse.Failures(err)[0].Err)

	var passed atomic.Int32
	var all sync.WaitGroup
	unique := rule.Unique[int]()
	for i := range 100 {
		all.Go(func() {
			if unique(i%10) == nil {
				passed.Add(1)
			}
		})
	}
	all.Wait()
	assert.EqualValues(t, 10, passed.Load())
}

// same reports whether Unique takes b for a repeat of a, and requires OneOf to agree.
func same[T comparable](t require.TestingT, a, b T) bool {
	unique := rule.Unique[T]()
	require.NoError(t, unique(a))
	repeated := unique(b) != nil
	require.Equal(t, repeated, rule.OneOf(a)(b) == nil, "%v and %v", a, b)
	return repeated
}

func TestTimesCompareByInstant(t *testing.T) {
	type day time.Time
	type slot struct {
		room string
		at   [1]option.Option[time.Time]
	}
	at := func(text string) time.Time { return lo.Must(time.Parse(time.RFC3339, text)) }
	inSlot := func(room string, t time.Time) slot { return slot{room, [1]option.Option[time.Time]{option.Some(t)}} }
	a := at("2024-02-01T05:30:00+05:30")
	for b, want := range map[time.Time]bool{at("2024-02-01T05:30:00+05:30"): true, a.UTC(): true, a.Add(1): false} {
		assert.Equal(t, want, same(t, a, b))
		assert.Equal(t, want, same[any](t, a, b))
		assert.Equal(t, want, same(t, day(a), day(b)))
		assert.Equal(t, want, same(t, option.Some(a), option.Some(b)))
		assert.Equal(t, want, same(t, inSlot("a", a), inSlot("a", b)))
		assert.False(t, same(t, inSlot("a", a), inSlot("b", b)))
	}
	now := time.Now()
	assert.True(t, same(t, now, now.Round(0)))
}

func TestWhatIsInAnInterface(t *testing.T) {
	one := new(1)
	assert.True(t, same[any](t, one, one))
	assert.True(t, same[any](t, nil, nil))
	assert.True(t, same(t, struct{ v any }{[]int{1}}, struct{ v any }{[]int{1}}))
	for _, pair := range [][2]any{{one, new(2)}, {one, 1}, {1, 1.0}, {math.NaN(), math.NaN()}, {t.Name, t.Name}, {[]any{}, map[string]any{}}} {
		assert.False(t, same(t, pair[0], pair[1]))
	}
}

func TestDecodedJSONComparesByContent(outer *testing.T) {
	texts := testkit.Documents(2, "a", "b").Filter(func(text string) bool { return !strings.Contains(text, "1e999") })
	testkit.Property(outer, func(t *rapid.T) {
		first, second := texts.Draw(t, "first"), texts.Draw(t, "second")
		a, b := testkit.FromJSON[any](outer, first), testkit.FromJSON[any](outer, second)
		require.True(t, same(t, a, testkit.FromJSON[any](outer, first)))
		require.Equal(t, reflect.DeepEqual(a, b), same(t, a, b))
	})
}

func TestUniqueIsLinear(t *testing.T) {
	for _, values := range []func(n int) []any{
		func(n int) []any { return lo.Times(n, func(i int) any { return []any{i} }) },
		func(n int) []any {
			return []any{testkit.FromJSON[any](t, strings.Repeat(`{"a":[`, n)+strings.Repeat("]}", n))}
		},
	} {
		testkit.RequireLinear(t, 400, func(n int) float64 {
			list := values(n)
			return testkit.Allocated(func() { require.NoError(t, traverse.All.Each(list, rule.Unique[any]())) })
		})
	}
}

type folded string

func (f folded) Equal(other folded) bool { return strings.EqualFold(string(f), string(other)) }

func TestOneOfUsesEqual(t *testing.T) {
	require.NoError(t, rule.OneOf[folded]("a", "b")("B"))
	require.Error(t, rule.OneOf[folded]("a", "b")("c"))
	require.NoError(t, rule.OneOf[any](net.IP{10, 0, 0, 1})(net.ParseIP("10.0.0.1")))
	require.NoError(t, rule.OneOf(nil, new(folded("a")))(new(folded("A"))))
	require.Error(t, rule.OneOf(new(folded("a")))(nil))
}

func TestUniqueKeepsNoMoreThanItsKeys(t *testing.T) {
	type key struct {
		n     int
		parts [1]string
	}
	type keyWithATime struct {
		sku string
		at  time.Time
	}
	for _, held := range []float64{
		heldByUnique(t, func(cell string) string { return cell }),
		heldByUnique(t, func(cell string) key { return key{1, [1]string{cell}} }),
		heldByUnique(t, func(cell string) keyWithATime { return keyWithATime{cell, noon} }),
		heldByUnique(t, func(cell string) any { return []string{cell} }),
		heldByUnique(t, option.Some[string]),
	} {
		assert.Less(t, held, 1e6)
	}
}

// heldByUnique returns the bytes that Unique holds for 1,000 keys, each a part of a row of 10 kB.
func heldByUnique[T comparable](t *testing.T, key func(cell string) T) float64 {
	before, unique := testkit.LiveHeap(), rule.Unique[T]()
	for i := range 1000 {
		row := fmt.Sprintf("%-10000d", i)
		require.NoError(t, unique(key(row[:4])))
	}
	held := testkit.LiveHeap() - before
	require.Error(t, unique(key("999 ")))
	return held
}

package rule_test

import (
	"math/big"
	"net/url"
	"sync"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse/rule"
)

// These tests give Unique and OneOf values that == would tell apart by an address.

// fraction has many forms of one value, as a decimal has.
type fraction struct{ over, under int64 }

func (f fraction) Cmp(other fraction) int { return int(f.over*other.under - other.over*f.under) }

// requireByValue takes a function that makes a value afresh, and another value.
func requireByValue[T comparable](t *testing.T, fresh func() T, other T) {
	t.Helper()
	type row struct {
		sku string
		v   [1]option.Option[T]
	}
	inRow := func(v T) row { return row{"tea", [1]option.Option[T]{option.Some(v)}} }
	for _, c := range []struct {
		b    T
		want bool
	}{{fresh(), true}, {other, false}, {*new(T), false}} {
		require.Equal(t, c.want, same(t, fresh(), c.b))
		require.Equal(t, c.want, same[any](t, fresh(), c.b))
		require.Equal(t, c.want, same(t, inRow(fresh()), inRow(c.b)))
	}
}

func TestURLsNumbersAndPointersGoByValue(t *testing.T) {
	link := func(text string) *url.URL { return rule.URL(text).MustGet() }
	requireByValue(t, func() *url.URL { return link("https://ann:a@shop.example/a") }, link("https://ann:b@shop.example/a"))
	requireByValue(t, func() url.URL { return *link("https://ann@shop.example") }, *link("https://shop.example"))
	requireByValue(t, func() *big.Int { return big.NewInt(7) }, big.NewInt(-7))
	requireByValue(t, func() *big.Rat { return big.NewRat(199, 10) }, big.NewRat(198, 10))
	requireByValue(t, func() *string { return new("") }, new("b"))
	requireByValue(t, func() *[2]byte { return &[2]byte{1} }, &[2]byte{2})
	requireByValue(t, func() *time.Time { return new(noon.In(time.FixedZone("", 60))) }, new(noon.Add(1)))

	assert.True(t, same(t, fraction{1990, 100}, fraction{199, 10}))
	assert.True(t, same(t, &fraction{1990, 100}, &fraction{199, 10}))
	assert.True(t, same(t, big.NewFloat(2), big.NewFloat(2).SetPrec(200)))
	assert.True(t, same[*big.Int](t, nil, nil))
}

type (
	named struct {
		name     string
		priority int
	}
	locked struct {
		sync.Mutex
		priority int
	}
	linked struct{ next *linked }
	price  struct {
		fraction
		currency int
	}
)

func (*named) Cmp(*named) int   { return 0 }
func (*locked) Cmp(*locked) int { return 0 }
func (*linked) Cmp(*linked) int { return 0 }

func TestPointerToAnEntityKeepsItsIdentity(t *testing.T) {
	ring := func() any { l := new(linked); l.next = l; return l }
	for _, fresh := range []func() any{
		func() any { return &struct{ id int }{1} }, func() any { return &named{"a", 1} }, func() any { return &locked{priority: 1} }, ring,
	} {
		entity := fresh()
		assert.True(t, same(t, entity, entity))
		assert.False(t, same(t, entity, fresh()), "%T", entity)
	}
	assert.False(t, same(t, price{fraction{1, 1}, 1}, price{fraction{1, 1}, 2}), "a promoted Cmp sees only a part")
}

func TestUniqueKeepsItsOwnCopyOfWhatAPointerLeadsTo(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		numbers, texts, seen := rule.Unique[*big.Int](), rule.Unique[*string](), map[int64]bool{}
		n, text := new(big.Int), new("")
		for _, i := range rapid.SliceOf(rapid.Int64Range(-20, 20)).Draw(t, "numbers") {
			*text = n.SetInt64(i).String()
			require.Equal(t, seen[i], numbers(n) != nil)
			require.Equal(t, seen[i], texts(text) != nil)
			seen[i] = true
		}
	})
}

// signed tells a negative number by the address of minus.
type signed struct {
	sign *bool
	size int
}

var minus = new(bool)

func (s signed) Cmp(other signed) int {
	value := func(s signed) int { return lo.Ternary(s.sign == minus, -s.size, s.size) }
	return value(s) - value(other)
}

func TestNumberMayKeepItsSignInAnAddress(t *testing.T) {
	assert.True(t, same(t, signed{minus, 1}, signed{minus, 1}))
	assert.False(t, same(t, signed{minus, 1}, signed{nil, 1}))
}

type tallied struct{ n int }

var comparisons float64

func (c tallied) Cmp(other tallied) int { comparisons++; return c.n - other.n }

func TestUniqueMakesFewComparisonsOfSortedNumbers(t *testing.T) {
	const count = 5000
	comparisons = 0
	unique := rule.Unique[tallied]()
	for _, n := range lo.Range(count) {
		require.NoError(t, unique(tallied{n}))
	}
	assert.Less(t, comparisons/count, 50.0)
}

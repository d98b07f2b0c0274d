package testkit

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Monad describes a container of ints, M, to [Monad.CheckLaws].
type Monad[M comparable] struct {
	Unit     func(int) M
	Failures []M
	Map      func(M, func(int) int) M
	FlatMap  func(M, func(int) M) M
}

// CheckLaws checks the functor and monad laws under ==.
func (m Monad[M]) CheckLaws(t *testing.T) {
	t.Helper()
	containers := rapid.OneOf(rapid.Map(rapid.Int(), m.Unit), rapid.SampledFrom(m.Failures))
	Property(t, func(t *rapid.T) {
		x, c := rapid.Int().Draw(t, "x"), containers.Draw(t, "c")
		f, g := function(t, rapid.Int()), function(t, rapid.Int())
		k, h := function(t, containers), function(t, containers)
		law := func(name string, left, right M) {
			require.True(t, left == right, "%s: %v != %v", name, left, right)
		}

		law("identity", m.Map(c, func(v int) int { return v }), c)
		law("composition", m.Map(m.Map(c, f), g), m.Map(c, func(v int) int { return g(f(v)) }))
		law("left identity", m.FlatMap(m.Unit(x), k), k(x))
		law("right identity", m.FlatMap(c, m.Unit), c)
		law("associativity", m.FlatMap(m.FlatMap(c, k), h), m.FlatMap(c, func(v int) M { return m.FlatMap(k(v), h) }))
		law("Map is FlatMap of Unit", m.Map(c, f), m.FlatMap(c, func(v int) M { return m.Unit(f(v)) }))
	})
}

// function draws a pure function as a table of its results.
func function[B any](t *rapid.T, results *rapid.Generator[B]) func(int) B {
	table := rapid.SliceOfN(results, 1, 5).Draw(t, "function")
	return func(v int) B { return table[uint(v)%uint(len(table))] }
}

package traverse_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
)

func deep(depth int, err error) error {
	for range depth {
		err = under("kids", under("", traverse.UpTo(100).Each([]int{0}, failWith(err))))
	}
	return err
}

func TestDeepPathsCostWhatIsKept(t *testing.T) {
	leaves := traverse.All.Each(make([]int, 100), failWith(errBoom))
	testkit.RequireLinear(t, 200, func(depth int) float64 {
		return testkit.Allocated(func() { require.Len(t, located(t, deep(depth, leaves)).Failures[99].Path, 2*depth+1) })
	})
	testkit.RequireLinear(t, 200, func(depth int) float64 {
		return testkit.Allocated(func() { require.ErrorIs(t, deep(depth, traverse.Abort(errDown)), errDown) })
	})
}

func TestAnErrorCanBeUsedAgainAtAnyDepth(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		errs, want := []error{under("leaf", errBoom)}, []traverse.Path{{"leaf"}}
		for range 20 {
			from := len(errs) - 1 - rapid.IntRange(0, len(errs)-1).Draw(t, "back")
			name := rapid.SampledFrom([]string{"a", "b", "c"}).Draw(t, "name")
			for range rapid.IntRange(1, 40).Draw(t, "levels") {
				errs, want = append(errs, under(name, errs[from])), append(want, slices.Concat(traverse.Path{name}, want[from]))
				from = len(errs) - 1
			}
		}
		for i, err := range errs {
			require.True(t, slices.Equal(want[i], located(t, err).Failures[0].Path), i)
		}
	})
}

func TestADeepErrorCanBeUsedAtOnce(t *testing.T) {
	shared := deep(20, errBoom)
	var all sync.WaitGroup
	for _, name := range lo.Words("a b c d") {
		all.Go(func() { assert.Equal(t, name+"."+shared.Error(), under(name, shared).Error()) })
	}
	all.Wait()
}

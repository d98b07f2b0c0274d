package main_test

import (
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
)

// race is one piece of work, and the contenders that do it. The first is ours.
//
// A contender is called through a function value, on input from a slice, so the
// compiler can fold nothing away.
type race[In, Out any] []struct {
	name string
	run  func(In) (Out, error)
}

// time measures each contender, going round the inputs.
func (r race[In, Out]) time(b *testing.B, inputs ...In) {
	for _, c := range lo.Samples(r, len(r)) { // in any order, so that none is always first on a cold heap
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			i := 0
			for b.Loop() {
				_, _ = c.run(inputs[i])
				if i++; i == len(inputs) {
					i = 0
				}
			}
		})
	}
}

// agree checks that all contenders give one value for each good input, and
// that all fail on each bad one.
func (r race[In, Out]) agree(t *testing.T, good []In, bad ...In) {
	t.Helper()
	require.NotEmpty(t, good)
	for _, c := range r {
		for _, in := range good {
			want, _ := r[0].run(in)
			got, err := c.run(in)
			require.NoError(t, err, c.name)
			require.Equal(t, want, got, c.name)
		}
		for _, in := range bad {
			_, err := c.run(in)
			require.Error(t, err, "%s of %v", c.name, in)
		}
	}
}

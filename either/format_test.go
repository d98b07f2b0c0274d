package either_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
)

func TestFormat(t *testing.T) {
	assert.Equal(t, "Right(7) Left(no)", right.String()+" "+left.String())
	assert.Equal(t, "Right(1.50) Left(1.50)", fmt.Sprintf("%.2f %.2f", either.Right[string](1.5), either.Left[float64, int](1.5)))
	assert.Equal(t, "Left(***)", fmt.Sprintf("%.2f", either.Left[testkit.Secret, float64]("hunter2")))
}

func TestLogValue(t *testing.T) {
	assert.Equal(t, `{"right":7}`, testkit.Logged(right))
	assert.Equal(t, `{"left":"no"}`, testkit.Logged(left))
	assert.Equal(t, `{"left":"hidden"}`, testkit.Logged(either.Left[testkit.Secret, int]("hunter2")))
}

func TestEqual(t *testing.T) {
	distinct := []reply{right, either.Right[string](0), left, {}}
	for i, a := range distinct {
		for j, b := range distinct {
			assert.Equal(t, i == j, a.Equal(b), "%v and %v", a, b)
		}
	}
	now := time.Now()
	a, b := either.Right[int](now), either.Right[int](now.UTC())
	assert.True(t, a.Equal(b))
	assert.True(t, a.Swap().Equal(b.Swap()))
}

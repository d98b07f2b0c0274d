package option_test

import (
	"errors"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// length reads a parameter in a way of its own.
type length int

func (l *length) UnmarshalParam(param string) error {
	*l = length(len(param))
	return lo.Ternary(param == "bad", errors.New("bad"), nil)
}

func param[T any](t *testing.T, text string) (o option.Option[T]) {
	require.NoError(t, o.UnmarshalParam(text))
	return o
}

func TestUnmarshalParam(t *testing.T) {
	for _, text := range []string{"", " a ", "null", `"abc"`} {
		assert.Equal(t, option.Some(text), param[string](t, text))
		assert.Equal(t, option.Some(option.Some(text)), param[option.Option[string]](t, text))
	}
	assert.Equal(t, option.Some(time.Second), param[time.Duration](t, " 1s "))
	assert.Equal(t, option.Some[length](3), param[length](t, " a "))
	assert.Equal(t, option.Some([]int{1}), param[[]int](t, "[1]"))
	assert.Zero(t, param[int](t, " "))
	assert.Zero(t, param[settings](t, ""))

	_, err := testkit.Decoder(t, defaults, func(o *option.Option[settings]) error { return o.UnmarshalParam(`{"Tags":{"b":1},"Port":"x"}`) })
	require.Error(t, err)
	_, err = testkit.Decoder(t, option.None[length], func(o *option.Option[length]) error { return o.UnmarshalParam("bad") })
	require.Error(t, err)
}

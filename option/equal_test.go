package option_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/option"
)

type (
	caseless  struct{ text string }
	unrelated struct{ n int }
)

func (c *caseless) Equal(other *caseless) bool { return strings.EqualFold(c.text, other.text) }
func (unrelated) Equal(string) bool            { return true }

func equal[T any](a, b T) bool { return option.Some(a).Equal(option.Some(b)) }

func TestEqual(t *testing.T) {
	assert.True(t, none.Equal(option.Of(1, false)))
	assert.False(t, none.Equal(option.Some(0)))
	assert.False(t, option.Some(0).Equal(none))
	assert.True(t, equal([]int{1}, []int{1}))
	assert.False(t, equal([]int{1}, []int{2}))
	assert.False(t, equal(unrelated{1}, unrelated{2}), "its Equal takes another type")
}

func TestEqualUsesTheValuesOwnMethod(t *testing.T) {
	now := time.Now()
	elsewhere := now.In(time.FixedZone("east", 3600))
	assert.True(t, equal(now, elsewhere))
	assert.True(t, equal(&now, &elsewhere))
	assert.True(t, equal[any](now, elsewhere))
	assert.True(t, equal(option.Some(now), option.Some(elsewhere)))
	assert.True(t, equal(caseless{"a"}, caseless{"A"}))
	assert.True(t, equal(&caseless{"a"}, &caseless{"A"}))
	assert.True(t, equal[*caseless](nil, nil))

	assert.False(t, equal(now, now.Add(1)))
	assert.False(t, equal(nil, &caseless{}))
	assert.False(t, equal(&caseless{}, nil))
	assert.False(t, equal[any](now, nil))
	assert.False(t, equal[any](now, 1))
	assert.False(t, equal[any](now, &now))
}

package option_test

import (
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

func TestYAMLHooks(t *testing.T) {
	assert.Equal(t, new(7), lo.Must(some.MarshalYAML()))
	assert.Nil(t, lo.Must(none.MarshalYAML()))

	merged := defaults()
	require.NoError(t, merged.UnmarshalYAML(testkit.YAMLNode(`{"Host":"h"}`)))
	assert.Equal(t, "h", merged.MustGet().Host)
	assert.Equal(t, 80, merged.MustGet().Port)

	shared := new(1)
	replaced := option.Some(shared)
	require.NoError(t, replaced.UnmarshalYAML(testkit.YAMLNode("2")))
	assert.Equal(t, []int{1, 2}, []int{*shared, *replaced.MustGet()})
}

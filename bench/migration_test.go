package main_test

import (
	"encoding/json"
	"testing"

	"github.com/samber/mo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// What docs/mo-and-rust.md says of mo, held to mo itself, which only this module has.
func TestWhatChangesWhenYouLeaveMo(t *testing.T) {
	type pair struct{ A, B int }
	theirs, ours := mo.Some(pair{7, 7}), option.Some(pair{7, 7})
	require.NoError(t, json.Unmarshal([]byte(`{"A":1}`), &theirs))
	require.NoError(t, json.Unmarshal([]byte(`{"A":1}`), &ours))
	assert.Equal(t, []pair{{1, 0}, {1, 7}}, []pair{theirs.MustGet(), ours.MustGet()})

	assert.True(t, mo.Either[int, int]{}.IsRight() && either.Either[int, int]{}.IsLeft())
	assert.True(t, mo.EmptyableToOption([]int{}).IsPresent() && option.NonEmpty([]int{}).IsNone())

	old := mo.Err[int](nil)
	assert.True(t, result.Of(old.Get()).IsOk(), "the pitfall")
	assert.True(t, old.IsError() && result.Err[int](old.Error()).IsErr())
}

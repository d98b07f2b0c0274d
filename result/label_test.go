package result_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

// labelled returns the Scope that puts a prefix such as "a: b: " before an error.
func labelled(s *result.Scope, prefix string) *result.Scope {
	for word := range strings.FieldsSeq(prefix) {
		s = s.Wrap(strings.TrimSuffix(word, ":"))
	}
	return s
}

func TestWrapLabelsAsResultWrapDoes(t *testing.T) {
	for _, message := range []string{"step", "", "100%d"} {
		for _, r := range []result.Result[int]{good, bad, {}} {
			for _, step := range []func(*result.Scope) int{
				func(s *result.Scope) int { return s.Bind(r) },
				func(s *result.Scope) int { return s.Try(r.Get()) },
				func(s *result.Scope) int { s.Check(r.Err()); return r.OrZero() },
				func(s *result.Scope) int { s.Defer(r.Err); return r.OrZero() },
			} {
				assert.Equal(t, r.Wrap(message), result.Do(func(s *result.Scope) int { return step(s.Wrap(message)) }))
			}
		}
	}
}

func TestLabelSticksToNoOtherStep(t *testing.T) {
	assert.Equal(t, bad, do(func(s *result.Scope) { s.Wrap("earlier").Check(nil); s.Check(errBoom) }))
	assert.Equal(t, bad, do(func(s *result.Scope) { s.Wrap("around").Try(s.Bind(bad), nil) }))
}

func TestLabelledScopeEndsWithItsDo(t *testing.T) {
	var kept *result.Scope
	require.True(t, do(func(s *result.Scope) { kept = s.Wrap("step") }).IsOk())
	assert.PanicsWithValue(t, "result: Scope used after Do has returned", func() { kept.Check(nil) })
}

func TestLabelsAllocateOnce(t *testing.T) {
	var got result.Result[int]
	assert.LessOrEqual(t, testing.AllocsPerRun(100, func() {
		got = result.Do(func(s *result.Scope) int {
			return s.Wrap("a").Try(strconv.Atoi("1")) + s.Wrap("b").Try(strconv.Atoi("2")) + s.Wrap("c").Bind(result.Ok(3))
		})
	}), 1.0)
	assert.Equal(t, result.Ok(6), got)
}

func TestNestedLabelsCostTheSameEach(t *testing.T) {
	testkit.RequireLinear(t, 200, func(n int) float64 {
		return testkit.Allocated(func() {
			require.ErrorIs(t, do(func(s *result.Scope) { labelled(s, strings.Repeat("a: ", n)).Check(errBoom) }).Err(), errBoom)
		})
	})
}

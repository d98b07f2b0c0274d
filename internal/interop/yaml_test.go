package interop_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	yaml3 "go.yaml.in/yaml/v3"
	yaml4 "go.yaml.in/yaml/v4"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

var yamls = map[string]codec{"v3": {yaml3.Marshal, yaml3.Unmarshal}, "v4": {yaml4.Marshal, yaml4.Unmarshal}}

func (c codec) requireLikeAPointer[T any](t *testing.T, values ...T) {
	t.Helper()
	for _, p := range append(lo.ToSlicePtr(values), nil) {
		text := c.write(t, field[*T]{p})
		require.Equal(t, text, c.write(t, field[option.Option[T]]{option.FromPtr(p)}))
		require.Equal(t, c.read[field[*T]](t, text).V, c.read[field[option.Option[T]]](t, text).V.Ptr())
	}
}

func TestYAMLOptionIsLikeAPointer(t *testing.T) {
	onEach(t, yamls, func(t *testing.T, c codec) {
		c.requireLikeAPointer(t, "hello", "", "null", "~", "true", "two\nlines")
		c.requireLikeAPointer(t, 0, -7)
		c.requireLikeAPointer(t, false, true)
		c.requireLikeAPointer(t, 0.1)
		c.requireLikeAPointer(t, 90*time.Second)
		c.requireLikeAPointer(t, leapDay)
		c.requireLikeAPointer(t, []int{}, []int{1})
		c.requireLikeAPointer(t, server{"h", map[string]int{"a": 1}, 80})
		assert.Equal(t, option.Some("hello"), c.read[field[option.Option[string]]](t, "v: hello").V)
	})
}

func TestYAMLOmitemptyDropsOnlyNone(t *testing.T) {
	type flags struct {
		On option.Option[bool] `yaml:"active,omitempty"`
	}
	onEach(t, yamls, func(t *testing.T, c codec) {
		assert.Equal(t, "active: false\n", c.write(t, flags{option.Some(false)}))
		assert.Equal(t, "{}\n", c.write(t, flags{}))
	})
}

func TestYAMLTaggedForms(t *testing.T) {
	onEach(t, yamls, func(t *testing.T, c codec) {
		c.requireRoundTrip(t, result.Ok(0), result.Err[int](errors.New("")), result.Err[int](errors.New("5")))
		c.requireRoundTrip(t, result.Ok(option.None[int]()), result.Ok(option.Some(1)))
		c.requireRoundTrip(t, result.Ok(result.Ok(server{"h", map[string]int{}, 80})))
		c.requireRoundTrip(t, either.Left[string, int](""), either.Right[string](0))
		c.requireRoundTrip(t, either.Left[error, int](errors.New("boom")))

		for _, text := range []string{
			"{}", "7", "[ok]", "{ok: 1, error: x}", "{ok: 1, ok: 2}", "{ok: 1, ~: 2}", "{OK: 1}",
			"ok: x", "ok:", "error:", "error: 5", "error: {code: 5}",
		} {
			_, err := testkit.Decoder(t, func() result.Result[int] { return result.Ok(7) },
				func(r *result.Result[int]) error { return c.unmarshal([]byte(text), r) })
			require.Error(t, err, text)
		}
	})
}

func TestYAMLSettingsReachTheValue(t *testing.T) {
	require.ErrorContains(t, yaml4.Load([]byte("typo: 1"), new(option.Option[server]), yaml4.WithKnownFields()), "typo")

	dec := yaml3.NewDecoder(strings.NewReader("ok: {typo: 1}"))
	dec.KnownFields(true)
	require.ErrorContains(t, dec.Decode(new(result.Result[server])), "typo")
}

// Neither version calls a hook for null, so these are limits, each with its way around.
func TestYAMLNull(t *testing.T) {
	onEach(t, yamls, func(t *testing.T, c codec) {
		preset := field[option.Option[int]]{option.Some(7)}
		require.NoError(t, c.unmarshal([]byte("v: null"), &preset))
		assert.Equal(t, option.Some(7), preset.V, "null leaves a default in place")

		pointer := field[*int]{preset.V.Ptr()}
		require.NoError(t, c.unmarshal([]byte("v: null"), &pointer))
		assert.True(t, option.FromPtr(pointer.V).IsNone())

		assert.Len(t, c.read[[]option.Option[int]](t, "[1, null]"), 1, "null is dropped from a sequence")
		assert.Equal(t, []option.Option[int]{option.Some(1), {}},
			lo.Map(c.read[[]*int](t, "[1, null]"), func(p *int, _ int) option.Option[int] { return option.FromPtr(p) }))

		assert.True(t, c.read[field[option.Option[option.Option[int]]]](t, "v: null").V.IsNone(), "null reads as absent")
		patch := c.read[map[string]option.Option[int]](t, "v: null")
		assert.Equal(t, option.Some(option.None[int]()), option.Lookup(patch, "v"))

		require.ErrorIs(t, c.read[field[result.Result[int]]](t, "v: null").V.Err(), result.ErrUnset)
	})
}

func FuzzYAML(f *testing.F) {
	testkit.Seed(f, "", "7", "ok: [1]", "error: x", "left: a", "right: [1, x]", "{host: h, tags: {b: 2}, port: x}",
		"{tags: {b: 2}}", "a: &a {ok: []}\n<<: *a", "? [1]\n: 2")
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, c := range yamls {
			c.survives(t, data, func() option.Option[server] { return option.Some(server{Tags: map[string]int{"a": 1}}) })
			c.survives(t, data, option.None[int])
			c.survives(t, data, func() result.Result[[]int] { return result.Ok([]int{7}) })
			c.survives(t, data, func() either.Either[string, []int] { return either.Right[string]([]int{7}) })
		}
	})
}

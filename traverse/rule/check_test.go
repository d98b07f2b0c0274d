package rule_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type params = map[string]any

func violation(code, message string, p params) error {
	return &rule.Violation{Code: code, Message: message, Params: p}
}

var lower = regexp.MustCompile(`^[a-z]+$`)

func TestViolations(t *testing.T) {
	for _, c := range [][2]error{
		{violation("required", "missing", nil), rule.Required("").Err()},
		{violation("min", "must be at least 1", params{"min": 1}), rule.Min(1)(0)},
		{violation("min", "must be at least 1s", params{"min": time.Second}), rule.Min(time.Second)(0)},
		{violation("max", "must be at most 1000000", params{"max": 1e6}), rule.Max(1e6)(2e6)},
		{violation("max", "must be at most 1e-09", params{"max": 1e-9}), rule.Max(1e-9)(1)},
		{violation("between", "must be between b and d", params{"min": "b", "max": "d"}), rule.Between("b", "d")("a")},
		{violation("length", "must have 2 to 3 characters", params{"min": 2, "max": 3}), rule.Length(2, 3)("é")},
		{violation("length", "must have exactly 2 characters", params{"min": 2, "max": 2}), rule.Length(2, 2)("abc")},
		{violation("count", "must have at most 2 items", params{"min": 0, "max": 2}), rule.Count[int](0, 2)([]int{1, 2, 3})},
		{violation("count", "must have at least 1 item", params{"min": 1, "max": math.MaxInt}), rule.Count[int](1, math.MaxInt)(nil)},
		{violation("one_of", "must be one of S, M", params{"allowed": []string{"S", "M"}}), rule.OneOf("S", "M")("secret")},
		{violation("pattern", "must match ^[a-z]+$", params{"pattern": "^[a-z]+$"}), rule.Matches(lower)("Secret")},
	} {
		assert.Equal(t, c[0], c[1])
	}
	assert.Contains(t, testkit.JSON(t, traverse.Failure{Err: rule.OneOf[uint8](1, 2)(3)}), `"allowed":[1,2]`)
	assert.Equal(t, "<nil>", (*rule.Violation)(nil).Error())
}

func TestChecksAgainstPlainGo(t *testing.T) {
	small := rapid.IntRange(-1, 6)
	testkit.Property(t, func(t *rapid.T) {
		low, high, n := small.Draw(t, "low"), small.Draw(t, "high"), small.Draw(t, "n")
		text := rapid.OneOf(rapid.StringN(0, 6, -1), rapid.StringOfN(rapid.RuneFrom([]rune("😀")), 0, 6, -1)).Draw(t, "text")
		within := func(n int) bool { return low <= n && n <= high }
		require.Equal(t, n >= low, rule.Min(low)(n) == nil)
		require.Equal(t, n <= high, rule.Max(high)(n) == nil)
		require.Equal(t, rule.Min(low)(n), rule.MinFunc(low, cmp.Compare)(n))
		require.Equal(t, rule.Max(high)(n), rule.MaxFunc(high, cmp.Compare)(n))
		require.Equal(t, within(n), rule.Between(low, high)(n) == nil)
		require.Equal(t, within(utf8.RuneCountInString(text)), rule.Length(low, high)(text) == nil)
		require.Equal(t, within(len(text)), rule.Count[byte](low, high)([]byte(text)) == nil)
		require.Equal(t, n == low || n == high, rule.OneOf(low, high)(n) == nil)
		require.Equal(t, n != 0, rule.Required(n) == result.Ok(n))
	})
}

func TestBoundsWithAComparison(t *testing.T) {
	start := time.Date(2024, 2, 1, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, violation("min", "must be at least 2024-02-01T00:00:00Z", params{"min": start}),
		rule.MinFunc(start, time.Time.Compare)(start.Add(-1)))
	assert.EqualError(t, rule.MaxFunc(big.NewInt(5), (*big.Int).Cmp)(big.NewInt(6)), "must be at most 5")
}

func TestEachFailureOwnsItsParams(t *testing.T) {
	for _, check := range []func(string) error{rule.OneOf("a"), rule.Between("a", "b"), rule.Length(2, 3), rule.Matches(lower)} {
		first := check("Z").(*rule.Violation)
		want := testkit.JSON(t, first)
		if allowed, ok := first.Params["allowed"].([]string); ok {
			allowed[0] = "Z"
		}
		clear(first.Params)
		assert.Equal(t, want, testkit.JSON(t, check("Z")))
	}
}

func TestNaNFailsEveryBound(t *testing.T) {
	for _, check := range []func(float64) error{rule.Min(math.Inf(-1)), rule.Max(math.Inf(1)), rule.Between(0.0, 1.0)} {
		require.Error(t, check(math.NaN()))
	}
}

func TestOptionalForgivesOnlyErrRequiredItself(t *testing.T) {
	assert.Equal(t, result.Ok(option.Some(0)), rule.Optional(result.Ok(0)))
	assert.Equal(t, result.Ok(option.None[int]()), rule.Optional(rule.Int(" ")))
	for _, err := range []error{
		fmt.Errorf("zip: %w", rule.ErrRequired), errors.Join(rule.ErrRequired), traverse.Slice([]int{0}, rule.Required).Err(),
		violation("required", "missing", nil), result.ErrUnset,
	} {
		assert.Equal(t, result.Err[option.Option[int]](err), rule.Optional(result.Err[int](err)))
	}
}

func TestPassingRecordAllocatesNothing(t *testing.T) {
	row := []string{" 1000 ", "12.00", "2.5", "", "Yes", "2024-02-29", "tea", "ada@example.com", "2024-02-29T00:00:00Z"}
	member := testkit.FromJSON[rule.JSON[string]](t, `"größe"`)
	type pair struct{ a, b int }
	leapDay := time.Date(2024, 2, 29, 1, 0, 0, 0, time.FixedZone("", 3600))
	var got result.Result[int]
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		var rec traverse.Record
		qty := rec.Field("a", rule.Int(row[0]).Check(rule.Between(1, 1000)))
		rec.Field("b", rule.Int(row[1]).Check(rule.Min(qty-988)))
		rec.Field("c", rule.Optional(rule.Float(row[2]).Check(rule.Max(50.0))))
		rec.Field("d", rule.Optional(rule.Float(row[3])))
		rec.Field("e", rule.Bool(row[4]))
		rec.Field("f", rule.Time(row[5], time.DateOnly))
		rec.Field("g", rule.Required(row[6]).Check(rule.OneOf("pot", "tea")))
		rec.Field("j", rule.Text(row[6]))
		rec.Field("k", rule.Email(row[7]))
		rec.Field("l", rule.Time(row[8]).Check(rule.MinFunc(leapDay, time.Time.Compare)).Check(rule.OneOf(leapDay)))
		rec.Field("m", rule.Parse(row[0], "count", strconv.Atoi))
		rec.Check("n", rule.OneOf(pair{1, 2})(pair{1, 2}))
		rec.Field("h", member.Result().Check(rule.Length(3, 5)))
		if rec.Passed("a", "b") {
			rec.Check("i", rule.Count[string](1, qty)(row))
		}
		got = rec.Result(qty)
	}))
	assert.Equal(t, result.Ok(1000), got)

	// The race detector empties regexp's pool now and then, so that one is set against regexp alone.
	assert.InDelta(t, testing.AllocsPerRun(100, func() { lower.MatchString(row[6]) }),
		testing.AllocsPerRun(100, func() { got = result.Of(1, rule.Matches(lower)(row[6])) }), 0.5)
	assert.Equal(t, result.Ok(1), got)
}

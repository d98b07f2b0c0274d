package rule_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func requireReads[T any](t *testing.T, read func(string) result.Result[T], want string, good map[string]T, bad map[string][]string) {
	t.Helper()
	for text, v := range good {
		assert.Equal(t, result.Ok(v), read(text), text)
		assert.Equal(t, result.Ok(v), read("\u00a0 "+text+"\t\u202f\ufeff"), text)
	}
	for message, texts := range bad {
		for _, text := range texts {
			assert.Equal(t, violation("type", message, params{"want": want}), read(text).Err(), text)
		}
	}
	for _, blank := range []string{"", " \u00a0\r\n", "\u200b", " \u200d\u2060 \u00ad", "\ufe0f", "\u3164", "\u2800", "\u202e\x1a", "\x7f"} {
		assert.Same(t, rule.ErrRequired, read(blank).Err())
	}
}

func TestText(t *testing.T) {
	requireReads(t, rule.Text, "", map[string]string{"a": "a", "a  b": "a  b", "é": "é"}, nil)
	requireReads(t, rule.Text, "", unchanged("\u200ba\u200b", "❤\ufe0f", "\u06dd", "\x00", "\xff"), nil)
}

func TestParse(t *testing.T) {
	requireReads(t, func(text string) result.Result[int] { return rule.Parse(text, "count", strconv.Atoi) }, "count",
		map[string]int{"7": 7}, map[string][]string{"must be a valid count": {"secret"}})
}

func TestParseKeepsWhatTheParserMeant(t *testing.T) {
	failure := func(err error) error {
		return rule.Parse("secret", "id", func(string) (int, error) { return 0, err }).Err()
	}
	quoting := func(err error) error { return fmt.Errorf("parsing secret: %w", err) }
	small, long := rule.Min(1)(0), rule.Length(0, 1)("ab")
	for _, own := range []error{small, traverse.Abort(errors.New("down")), traverse.ErrorAt("part", small)} {
		assert.Same(t, own, failure(own))
		assert.Same(t, own, failure(quoting(own)))
	}
	assert.Equal(t, errors.Join(small, long), failure(quoting(errors.Join(small, errors.New("secret"), long))))
	require.EqualError(t, failure((*rule.Violation)(nil)), "must be a valid id")

	assert.Same(t, rule.ErrRequired, failure(rule.ErrRequired))
	missingPart := rule.Optional(result.Err[int](failure(quoting(rule.ErrRequired))))
	assert.EqualError(t, missingPart.Err(), "missing")
}

func TestInt(t *testing.T) {
	requireReads(t, rule.Int, "integer", map[string]int{
		"0": 0, "+7": 7, "\u22127": -7, "010": 10, "12.0": 12, "-12.00": -12, "12.0000": 12, "1234.000": 1234, "0.000": 0,
		strconv.Itoa(math.MaxInt) + ".0": math.MaxInt,
	}, map[string][]string{
		"must be an integer": {"x", "1.5", "12.", ".0", "1e3", "0x10", "1_000", "12,0", "--1", "1.0.0", "99999999999999999999x"},
		"must be an integer, with no separator of thousands or decimals":                            {"1,234", "1.000", "-123.000", "1 234", "1.000.000"},
		"must be an integer from " + strconv.Itoa(math.MinInt) + " to " + strconv.Itoa(math.MaxInt): {"9223372036854775808"},
	})
}

func TestFloat(t *testing.T) {
	requireReads(t, rule.Float, "number",
		map[string]float64{"1.5": 1.5, "\u22121e\u22122": -0.01, ".5": 0.5, "1.000": 1, "7": 7, "1.7976931348623157e308": math.MaxFloat64},
		map[string][]string{
			"must be a number": {"NaN", "Inf", "-infinity", "1e999", "0x1p2", "-0X1p2", "1_0", "x"},
			"must be a number, with a decimal point and no comma": {"1,5", "1,234.5"},
		})
}

func TestBool(t *testing.T) {
	words := map[string]bool{}
	for v, list := range map[bool]string{true: "true T Yes y ON 1", false: "FALSE f nO N off 0"} {
		for word := range strings.FieldsSeq(list) {
			words[word] = v
		}
	}
	requireReads(t, rule.Bool, "boolean", words, map[string][]string{"must be true or false": {"2", "tru", "yeſ"}})
}

// Unicode has more characters that show nothing than blank lists. None is outside mayBeBlank.
var (
	blank      = regexp.MustCompile(`^[\pZ\x01-\x1f\x7f-\x9f\x{200b}-\x{200f}\x{fe00}-\x{fe0f}\x{feff}]*$`)
	mayBeBlank = regexp.MustCompile(`^[\pZ\x01-\x1f\x7f-\x9f\p{Cf}\p{Cn}\p{Mn}\x{115f}\x{1160}\x{2800}\x{3164}\x{ffa0}]*$`)
)

// fuzzText checks that read fails only in its two ways, and hands agree what it takes.
func fuzzText[T any](f *testing.F, read func(string) result.Result[T], agree func(t *testing.T, text string, v T)) {
	for _, seed := range []string{
		"", " 7 ", "\u22120.50", "12.00", "1.000", "1,234", "0x1p2", "1e400", "NaN", "Yes", "off", "2024-02-29T01:02:03+01:00",
		"2024-02-29t01:02:03.60z", "2023-02-29T01:02:03-00:60", "ada@example.com", "Ada <a@b>", "https://[::1]:80/a?b#c", "http://a b",
		"\x15", "\u0093", "\u200b ", "\x00", "\u06dd", "\ufe0f",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		plain := strings.TrimSpace(strings.NewReplacer("\u2212", "-", "\ufeff", " ").Replace(text))
		switch v, err := read(text).Get(); {
		case blank.MatchString(text):
			require.Same(t, rule.ErrRequired, err)
		case errors.Is(err, rule.ErrRequired):
			require.Regexp(t, mayBeBlank, text)
		case err != nil:
			require.Equal(t, "type", err.(*rule.Violation).Code)
			require.NotContains(t, fmt.Sprintf("%#v", read(text+"§").Err()), "§", "the value is repeated")
		default:
			agree(t, plain, v)
		}
	})
}

func FuzzInt(f *testing.F) {
	form := regexp.MustCompile(`^[-+]?\d+(\.0+)?$`)
	fuzzText(f, rule.Int, func(t *testing.T, text string, v int) {
		require.Regexp(t, form, text)
		require.NotRegexp(t, `^[-+]?[1-9]\d{0,2}\.000$`, text)
		exact, _ := new(big.Int).SetString(strings.Split(text, ".")[0], 10)
		require.Equal(t, exact.String(), strconv.Itoa(v))
	})
}

func FuzzFloat(f *testing.F) {
	form := regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	fuzzText(f, rule.Float, func(t *testing.T, text string, v float64) {
		require.Regexp(t, form, text)
		require.Equal(t, result.Of(strconv.ParseFloat(text, 64)), result.Ok(v))
	})
}

func FuzzBool(f *testing.F) {
	words := map[bool][]string{true: {"true", "t", "yes", "y", "on", "1"}, false: {"false", "f", "no", "n", "off", "0"}}
	fuzzText(f, rule.Bool, func(t *testing.T, text string, v bool) { require.Contains(t, words[v], strings.ToLower(text)) })
}

package rule_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestNumber(t *testing.T) {
	with := func(point rune) func(string) result.Result[string] {
		return func(text string) result.Result[string] { return rule.Number(text, point) }
	}
	hundred := strings.Repeat("9", 100)
	requireReads(t, with('.'), "number", map[string]string{
		"1,234.50": "1234.50", "1234567.125": "1234567.125", "1,234,567": "1234567", "12,34,567.8": "1234567.8", "1,00,000": "100000",
		"1 234": "1234", "1\u202f234\u202f567": "1234567", "1\u00a0234": "1234", "1'234.5": "1234.5", "1’234": "1234", "007": "007",
		"-5": "-5", "\u22125": "-5", "5-": "-5", "(1,234.00)": "-1234.00", "( 5 )": "-5", "+ 5": "5", "- 5": "-5", "5 -": "-5",
		".5": "0.5", "-.5": "-0.5", "5.": "5", "1,234.": "1234", "0.000": "0.000", hundred: hundred,
	}, map[string][]string{"must be a number such as 1,234.56": {
		"-17,22", "1,2345", "1234,567", "0,123", ",123", "1,", "1,,234", "1,234,56", "123,45,678", "1,23,456,789", "1,234 567", "1 234\u00a0567",
		"1.234,5", "1.2.3", "1.234 567", "1 .5", "1\t234", "1_000", "1e3", "0x1", "$5", "5 €", "5%", "NaN", "٥", "1,2a4", "1.5a",
		".", "-", "+", "()", "(", "(5", "5)", "(-5)", "-(5)", "--5", "-5-", "+5-", "5+", hundred + "9", "9." + hundred, "1" + strings.Repeat(",000", 200),
	}})
	requireReads(t, with(','), "number", map[string]string{"1.234,50-": "-1234.50", "12 000": "12000", "-17,22": "-17.22", "1,234": "1.234"},
		map[string][]string{"must be a number such as 1.234,56": {"17.22", "1,234.5", "1,2,3"}})
}

func TestDashAfterThePointIsNoMinus(t *testing.T) {
	requireReads(t, func(text string) result.Result[string] { return rule.Number(text, ',') }, "number",
		map[string]string{"199-": "-199", "199,50-": "-199.50", "199,0-": "-199.0", "-199,": "-199", "(199,)": "-199"},
		map[string][]string{"must be a number such as 1.234,56": {"199,-", "1.250,-", "199, -", "199,\u2212", "199,-\u200f", "199,--", "199,–", "199.-", "-199,-", ",-"}})
	require.EqualError(t, rule.Number("1'250.-", '.').Err(), "must be a number such as 1,234.56")
}

func TestNumberPassesOverDirectionMarks(t *testing.T) {
	requireReads(t, func(text string) result.Result[string] { return rule.Number(text, '.') }, "number",
		map[string]string{"\u200e-1,234.5": "-1234.5", "\u200f\u200e\u22125": "-5", "\u061c-5": "-5", "-\u200e5": "-5", "5\u200f-\u200e": "-5"},
		map[string][]string{"must be a number such as 1,234.56": {"1\u200e2", "-1\u200e2", "\u202e12", "\u200e-"}})
	require.ErrorIs(t, rule.Number("\u200e \u200f", '.').Err(), rule.ErrRequired)
}

func TestNumberWithAnotherPointIsTheProgramsFault(t *testing.T) {
	for _, text := range []string{"1", ""} {
		require.EqualError(t, rule.Number(text, ';').Err(), `rule: the decimal point must be '.' or ',', and not ';'`)
		require.NotErrorAs(t, rule.Number(text, ';').Err(), new(*rule.Violation))
	}
}

func FuzzNumber(f *testing.F) {
	digits := func(text string) string {
		return strings.TrimLeft(regexp.MustCompile(`\D`).ReplaceAllString(text, ""), "0")
	}
	fuzzText(f, func(text string) result.Result[string] { return rule.Number(text, '.') }, func(t *testing.T, text, v string) {
		require.Regexp(t, `^-?\d+(\.\d+)?$`, v)
		require.Equal(t, digits(text), digits(v))
		require.NoError(t, rule.Float(v).Err())
	})
}

func TestSmallBoundHasNoExponent(t *testing.T) {
	require.EqualError(t, rule.Min(0.00001)(0), "must be at least 0.00001")
	require.EqualError(t, rule.Between[float32](-0.00002, 0)(1), "must be between -0.00002 and 0")
}

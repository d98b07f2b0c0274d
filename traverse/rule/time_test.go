package rule_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // for a machine that has no zones

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

const (
	noOffset  = "must have a numeric offset from UTC, and not only the name of a zone"
	badOffset = "must have an offset from UTC between -23:59 and +23:59"
	noSuchDay = "must be a real date, and there is no such day"
)

// instantIn reads a time in the layouts, and keeps only its instant.
func instantIn(layouts ...string) func(string) result.Result[time.Time] {
	return func(text string) result.Result[time.Time] { return rule.Time(text, layouts...).Map(time.Time.UTC) }
}

func onAMachineIn(t *testing.T, zone string) {
	local := time.Local
	t.Cleanup(func() { time.Local = local })
	time.Local = lo.Must(time.LoadLocation(zone))
}

var noon = time.Date(2023, 1, 2, 12, 0, 0, 0, time.UTC)

func TestTimeInRFC3339(t *testing.T) {
	for _, layouts := range [][]string{nil, {time.RFC3339}, {time.RFC3339Nano}} {
		requireReads(t, instantIn(layouts...), "time", map[string]time.Time{
			"2023-01-02T12:00:00Z": noon, "2023-01-02t12:00:00z": noon, "2023-01-02t17:30:00+05:30": noon, "2023-01-02T12:00:00-00:00": noon,
			"2023-01-03T11:59:00+23:59": noon, "2023-01-02T12:00:00.60Z": noon.Add(600 * time.Millisecond),
			"2023-01-02T12:00:00,5+00:00": noon.Add(500 * time.Millisecond), // as date -Ins prints
		}, map[string][]string{
			"must be a time such as 2006-01-31T15:04:05Z": {"2023-01-02", "2023-01-02T12:00:00", "2023-13-02T12:00:00Z", "2016-12-31T23:59:60Z"},
			badOffset: {"2023-01-02T12:00:00+00:60", "2023-01-02T12:00:00-24:00", "2023-01-02T12:00:00+25:00", "2023-01-02T12:00:00+01:61"},
			noSuchDay: {"2023-02-29T12:00:00Z", "2023-04-31t12:00:00z"},
		})
	}
}

func TestTimeWithNoLayoutIsStrict(t *testing.T) {
	for _, text := range []string{"2024-03-09T7:05:00Z", "2024-03-09t7:05:00.5+01:00"} {
		require.EqualError(t, rule.Time(text).Err(), "must be a time such as 2006-01-31T15:04:05Z")
		require.NoError(t, rule.Time(text, time.RFC3339).Err())
	}
}

func TestTimeInOtherLayouts(t *testing.T) {
	day := time.Date(2024, 2, 1, 0, 0, 0, 0, time.UTC)
	requireReads(t, instantIn("02/01/2006", "01/02/2006"), "time",
		map[string]time.Time{"02/02/2024": day.AddDate(0, 0, 1), "02/13/2024": day.AddDate(0, 0, 12)},
		map[string][]string{"must be a time such as 31/01/2006 or 01/31/2006": {"13/13/2024"}, noSuchDay: {"30/02/2024", "02/30/2024"}})
	requireReads(t, instantIn(time.DateOnly, "2006.002"), "time", nil, map[string][]string{noSuchDay: {"2023-02-29", "2023.366"}})
	requireReads(t, instantIn("02-01-2006 15 -070000"), "time",
		map[string]time.Time{"02-01-1960 13 +010000": noon.AddDate(-63, 0, 0)},
		map[string][]string{badOffset: {"02-01-1960 13 +006000", "02-01-2023 13 +005960"}})
}

func TestTimeMakesUpNoOffset(t *testing.T) {
	onAMachineIn(t, "Etc/UTC")
	const date = "Mon, 02 Jan 2023 "
	requireReads(t, instantIn(time.RFC1123), "time", map[string]time.Time{
		date + "12:00:00 UTC": noon, date + "12:00:00 GMT": noon, date + "12:00:00 +0000": noon,
		date + "15:00:00 GMT+3": noon, date + "09:00:00 -03": noon,
	}, map[string][]string{noOffset: {date + "04:00:00 PST", date + "14:00:00 CEST", date + "12:20:00 +0020"}})
	requireReads(t, instantIn(time.RFC1123, time.RFC1123Z), "time", map[string]time.Time{date + "12:20:00 +0020": noon}, nil)
	requireReads(t, instantIn("2006-01-02 15 -0700 MST"), "time",
		map[string]time.Time{"2023-01-02 04 -0800 PST": noon, "2023-01-02 12 +0000 UTC": noon, "2023-01-02 13 +0100 UTC": noon},
		map[string][]string{badOffset: {"2023-01-02 13 +0060 UTC", "2023-01-02 13 +0060 CET"}})

	onAMachineIn(t, "America/Los_Angeles")
	requireReads(t, instantIn(time.RFC1123), "time", map[string]time.Time{date + "04:00:00 PST": noon, date + "12:00:00 GMT": noon},
		map[string][]string{noOffset: {date + "07:00:00 EST"}})
}

func TestTimeKeepsTheOffset(t *testing.T) {
	assert.Equal(t, "17:30 +05:30", rule.Time("2023-01-02t17:30:00+05:30").OrZero().Format("15:04 -07:00"))
}

func FuzzTime(f *testing.F) {
	fuzzText(f, instantIn(), func(t *testing.T, text string, v time.Time) {
		require.Regexp(t, `(?i)^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d([.,]\d+)?(Z|[-+]([01]\d|2[0-3]):[0-5]\d)$`, text)
		require.True(t, result.Of(time.Parse(time.RFC3339, strings.ToUpper(text))).Equal(result.Ok(v)))
	})
}

func TestTimeReadsANoBreakSpaceForASpace(t *testing.T) {
	want := result.Ok(time.Date(2025, time.March, 4, 15, 5, 0, 0, time.UTC))
	for _, text := range []string{"Mar 4, 2025, 3:05\u202fPM", "Mar\u00a04,\u00a02025, 3:05\u00a0PM"} {
		assert.Equal(t, want, rule.Time(text, time.RFC3339, "Jan 2, 2006, 3:04 PM"), text)
		assert.Equal(t, want, rule.Time(text, "Jan 2, 2006, 3:04\u202fPM"), text)
		require.Error(t, rule.Time(text, "Jan 2, 2006, 3:04PM").Err(), text)
	}
	require.EqualError(t, rule.Time("30\u00a0Feb 2025", "2 Jan 2006").Err(), noSuchDay)
}

func TestTimeThatTwoLayoutsReadDifferentlyFails(t *testing.T) {
	read := func(text string) string {
		return fmt.Sprint(rule.Time(text, "2/1/2006", time.DateOnly, "1/2/2006").Map(func(t time.Time) string { return t.Format("2 Jan") }))
	}
	assert.Equal(t, "Err(can be read as two different times)", read("08/12/2020"))
	assert.Equal(t, "Ok(8 Aug)", read("08/08/2020"))
	assert.Equal(t, "Ok(13 Aug)", read("13/08/2020"))
	assert.Equal(t, "Ok(13 Aug)", read("08/13/2020"))
}

func TestZeroTimeIsMissingInAnyZone(t *testing.T) {
	type day time.Time
	type date struct{ time.Time }
	type sameSize struct{ a, b, c int64 }
	for text, want := range map[string]bool{"0001-01-01T00:00:00+00:00": false, "0001-01-01T01:00:00+01:00": false, "0001-01-01T00:00:01Z": true} {
		at := rule.Time(text).MustGet()
		got := []bool{
			rule.Required(at).IsOk(), rule.Required(day(at)).IsOk(), rule.Required(date{at}).IsOk(),
			option.NonZero(at).IsSome(), option.NonZero(day(at)).IsSome(), option.NonZero(date{at}).IsSome(),
		}
		assert.Equal(t, slices.Repeat([]bool{want}, 6), got, text)
	}
	assert.True(t, rule.Required(sameSize{0, 0, 1}).IsOk())
}

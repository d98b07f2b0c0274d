package csvfile_test

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse/rule"
)

var separators = rapid.SampledFrom([]rune(",;\t|"))

// tables draws the rows of items, whose cells are made of the characters.
func tables(characters string, leastRows int) *rapid.Generator[[][]string] {
	ofUpTo := func(size int) *rapid.Generator[string] {
		return rapid.StringOfN(rapid.RuneFrom([]rune(characters)), 0, size, -1)
	}
	cell := rapid.OneOf(ofUpTo(6), ofUpTo(6), ofUpTo(40))
	return rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), leastRows, 12)
}

func written(rows [][]string, separator rune) string {
	return testkit.WriteTable(append([][]string{{"id", "name", "qty"}}, rows...), separator)
}

// itemsOf returns what rows read back as: without the blank ones, and without the spaces that
// encoding/csv leaves outside quotes.
func itemsOf(rows [][]string, separator rune) (items []item) {
	for _, row := range rows {
		cells := lo.Map(row, func(cell string, i int) string {
			bare := strings.TrimLeft(cell, lo.Ternary(i == 0, "\ufeff", ""))
			return lo.Ternary(testkit.WriteTable([][]string{{cell}}, separator)[0] == '"', cell, strings.TrimSpace(bare))
		})
		if strings.TrimSpace(strings.Join(cells, "")) != "" {
			items = append(items, item{cells[0], cells[1], cells[2]})
		}
	}
	return items
}

func TestWhatEncodingCSVWritesReadsBackWhole(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		separator := separators.Draw(t, "separator")
		rows := lo.Reject(tables("ab1é𝄞\ufeff \"\"\n,;\t|", 0).Draw(t, "rows"), func(row []string, _ int) bool {
			lines := lo.Compact(strings.Split(testkit.WriteTable([][]string{row}, separator), "\n"))
			return len(lines) >= 3 && lo.EveryBy(lines, func(line string) bool { return strings.Count(line, string(separator)) == 2 })
		})
		lineEnd := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end")
		got := read[item](t, strings.ReplaceAll(written(rows, separator), "\n", lineEnd))
		require.NoError(t, got.err)
		require.Empty(t, got.rejected)
		require.Equal(t, itemsOf(rows, separator), got.values)
		require.Equal(t, len(rows), got.summary.Next)
	})
}

func TestASeparatorAddedOrRemovedCostsOnlyItsRow(t *testing.T) {
	for range 10 {
		testkit.Property(t, func(t *rapid.T) {
			separator := separators.Draw(t, "separator")
			rows := tables("ab1 \",;\t|", 2).Draw(t, "rows")
			for i, row := range rows {
				row[0] += fmt.Sprint(i) // so that none is blank
			}
			lines := strings.Split(written(rows, separator), "\n")
			bad := rapid.IntRange(0, len(rows)-1).Draw(t, "row")
			line := lines[1+bad]
			at := rapid.IntRange(0, len(line)).Draw(t, "at")
			if strings.HasPrefix(line[at:], string(separator)) && rapid.Bool().Draw(t, "remove") {
				lines[1+bad] = line[:at] + line[at+1:]
			} else {
				lines[1+bad] = line[:at] + string(separator) + line[at:]
			}

			got := read[item](t, strings.Join(lines, "\n"))
			require.NoError(t, got.err)
			require.Equal(t, len(rows), got.summary.Next)
			if len(got.rejected) == 0 { // the change was inside quotes
				got.values = slices.Delete(got.values, bad, bad+1)
			}
			require.Equal(t, itemsOf(slices.Delete(rows, bad, bad+1), separator), got.values)
		})
	}
}

func FuzzFrom(f *testing.F) {
	for _, text := range testkit.WaysToSave(header + "1,\"a, \"\"b\",2\n3,é,4\n") {
		f.Add(text, false)
	}
	for _, body := range []string{"1,\"a\nb\",2\n\n,,\n", "1,\"a,2\n2,b,2\n3,c\",2", "x\",y,\"z\r1,2\" b,3", "name,id,qty", "1,\"open\n2,\"b\",3"} {
		f.Add(body, true)
	}
	f.Fuzz(func(t *testing.T, text string, addHeader bool) {
		if addHeader {
			text = header + text
		}
		got := read[item](t, text)
		if got.err != nil {
			require.ErrorAs(t, got.err, new(*rule.Violation))
		} else if addHeader && !strings.ContainsAny(text, "\x00\x1a\ufeffï") {
			requireNoLineIsLost(t, text, got.summary.Filtered)
			requireAgreesWithEncodingCSV(t, text, got)
		}
	})
}

// requireNoLineIsLost requires that each line below the header is in one row, or is blank.
func requireNoLineIsLost(t *testing.T, text string, filtered int) {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	for _, row := range lo.Must(rowsOf[item](text)) {
		own := lines[row.Line-1:][:1+strings.Count(row.Text, "\n")]
		require.Equal(t, strings.Join(own, "\n"), row.Text)
		clear(own)
	}
	rest := lo.Compact(lines[1:])
	require.GreaterOrEqual(t, len(rest), filtered)
	require.Empty(t, strings.TrimSpace(strings.NewReplacer(",", "", `"`, "").Replace(strings.Join(rest, ""))))
}

func requireAgreesWithEncodingCSV(t *testing.T, text string, got outcome[item]) {
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || strings.Contains(text, "\r") {
		return
	}
	require.Equal(t, len(records)-1, got.summary.Next)
	if len(got.rejected) > 0 {
		require.Regexp(t, "^repeats the header|^has two stray quotes", got.rejected[0].Failures[0].Err.Error())
		return
	}
	trimmed := func(cells ...string) string {
		return strings.Join(lo.Map(cells, func(cell string, _ int) string { return strings.TrimSpace(cell) }), "\x00")
	}
	require.Equal(t,
		lo.Without(lo.Map(records[1:], func(cells []string, _ int) string { return trimmed(cells...) }), trimmed("", "", "")),
		lo.Map(got.values, func(v item, _ int) string { return trimmed(v.ID, v.Name, v.Qty) }))
}

func TestWidthOfALongRowWithoutQuotes(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		row := rapid.SliceOfN(rapid.StringMatching(`a{0,9}`), 30, 30).Draw(t, "row")
		text := "x" + strings.Join(row, ",")
		got := read[stock](t, "sku,qty"+strings.Repeat(",other", 28)+"\n"+text+"\n"+text+",y")
		require.Equal(t, fmt.Sprintf("[{%q %q}]; row 3: has 31 cells, and the header has 30", "x"+row[0], row[1]), got.String())
	})
}

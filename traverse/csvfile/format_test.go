package csvfile_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestStoredSummaryOfAFileInWindows1252ResumesAtItsRow(t *testing.T) {
	const text = "Caf\xe9 stock\r\nsku;qty\r\ntea;1\r\n;\r\n\r\n\"cr\xe8me\r\nbr\xfbl\xe9e\";2\r\n\xa0;\xa0\r\n\"open;3\r\n\x80 mug;4\r\nshort\r\nth\xe9;5\r\n\x1a"
	const last = `{"Passed":4,"Filtered":3,"Rejected":2,"Next":9}`
	all := []stock{{"tea", "1"}, {"crème\nbrûlée", "2"}, {"€ mug", "4"}, {"thé", "5"}}
	for done, stored := range []string{ // as eccb9f7 wrote them, with the encoding in its Format
		`{"Passed":0,"Filtered":0,"Rejected":0,"Next":0}`,
		`{"Passed":1,"Filtered":1,"Rejected":0,"Next":2}`,
		`{"Passed":2,"Filtered":2,"Rejected":1,"Next":5}`,
		`{"Passed":3,"Filtered":2,"Rejected":2,"Next":7}`,
		last,
	} {
		rest := []stock{}
		summary, err := csvfile.From[stock](charmap.Windows1252.NewDecoder().Reader(strings.NewReader(text))).
			Resume(testkit.FromJSON[traverse.Summary](t, stored)).
			RejectViolations(0, func(traverse.Rejected[csvfile.Row]) error { return nil }).
			Each(t.Context(), func(s stock) error { rest = append(rest, s); return nil })
		require.NoError(t, err)
		assert.Equal(t, all[done:], rest)
		assert.Equal(t, last, testkit.JSON(t, summary))
	}
}

func TestMarksAtTheStartOfAFileAreNoRow(t *testing.T) {
	requireReadsAs[stock](t, csvfile.Format{Header: "sku,qty"}, "\ufeff\ufeff\ufeff", map[string]string{
		"\ntea,1":    `[{"tea" "1"}]`,
		"\"a\nb\",1": `[{"a\nb" "1"}]`,
	})
}

func TestSeparatorThatTheGivenHeaderLacks(t *testing.T) {
	const other = "[]; line 1: the file's separator is ';', and the program expects ','"
	for _, shortRows := range []bool{false, true} {
		requireReadsAs[stock](t, csvfile.Format{Header: "sku,qty", ShortRows: shortRows}, "sep=;\n", map[string]string{
			"tea;1": other, "tea;1,5": other, "tea\npot;2": other,
			"tea,1": `[{"tea" "1"}]`,
			"":      `[]`,
		})
	}
}

func TestShortRowHasTheCellsOfTheSameRowPadded(t *testing.T) {
	format := csvfile.Format{ShortRows: true}
	requireReadsAs[stock](t, format, "sku,note,qty\n", map[string]string{`24" dish,"sizes 10,20,30,40"`: `[{"24\" dish" ""}]`})

	cell := rapid.SampledFrom([]string{"", "a", `24" dish`, `"10,20,30,40"`, ` "b,c" `, "\"d,\ne,f,g\"", `"h""i,j"`})
	testkit.Property(t, func(t *rapid.T) {
		short, padded := header, header
		for _, row := range rapid.SliceOf(rapid.SliceOfN(cell, 1, 3)).Draw(t, "rows") {
			short += " " + strings.Join(row, ",") + "\n"
			padded += " " + strings.Join(row, ",") + strings.Repeat(",", 3-len(row)) + "\n"
		}
		require.Equal(t, read[item](t, padded).values, readAs[item](t, format, short).values)
	})
}

// The manual states these limits.
func TestWhatAFormatMisses(t *testing.T) {
	requireReadsAs[item](t, csvfile.Format{ShortRows: true}, "", map[string]string{
		"1,a\n2,b\n" + header + "3,c,4":         `[{"3" "c" "4"}]`,
		header + "1,\"a,2\n2,b\n3,c,4\n4,d\",5": `[{"1" "a,2\n2,b\n3,c,4\n4,d" "5"}]`,
	})
	requireReads[stock](t, "sku,qty,\n", map[string]string{"tea,1,5": `[{"tea" "1"}]`})
	assert.Equal(t, "a", lo.Must(rowsOf[stock]("sku,qty,x,x\ntea,1,a,b"))[0].Cell("x"))
}

func TestGivenHeader(t *testing.T) {
	requireReadsAs[stock](t, csvfile.Format{Header: "sku;memo;qty\n"}, "", map[string]string{
		"":                                    `[]`,
		"tea;x;1\n\npot;2":                    `[{"tea" "1"}]; row 3: has 2 cells, and the header has 3`,
		"\nsep=;\n\nSKU;Memo;QTY\ntea;x;1\nx": `[{"tea" "1"}]; row 6: has 1 cell, and the header has 3`,
		"Title\ntea;x;1":                      `[{"tea" "1"}]; row 1: has 1 cell, and the header has 3`,
		"sep=;a;1":                            `[{"sep=" "1"}]`,
		"qty;x;1":                             `[{"qty" "1"}]`,
		"tea;x;1;\npot;x;2;":                  `[]; row 1: has 4 cells, and the header has 3; row 2: has 4 cells, and the header has 3`,
		"memo;sku;1":                          `[]; line 1: the file has a header, with its columns in another order than the program expects`,
		"tea;x;1\nqty;memo;sku":               `[{"tea" "1"}]; line 2: this is a header, with other columns or in another order than the program expects`,
		"\xff":                                `[]; line 1: the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8 text`,
	})
	requireReadsAs[stock](t, csvfile.Format{Header: "sku,qty,"}, "", map[string]string{"tea,1,": `[{"tea" "1"}]`, "sku,qty,\ntea,1,": `[{"tea" "1"}]`})
	requireReadsAs[stock](t, csvfile.Format{Header: "sku:qty"}, "", map[string]string{"sep=:\ntea:1": `[{"tea" "1"}]`})

	for _, header := range []string{"sku", "sku,qty,qty", `sku,qty,"x`, "sku,qty\ntea,1", "sku,qty,x\ny", "sku,qty,\xff", " "} {
		err := readAs[stock](t, csvfile.Format{Header: header}, "tea,1").err
		require.ErrorContains(t, err, "does not suit the struct", header)
		assert.NotErrorAs(t, err, new(*rule.Violation), header)
	}
}

func TestShortRows(t *testing.T) {
	requireReadsAs[item](t, csvfile.Format{ShortRows: true}, header, map[string]string{
		"1,a,2\n2,b\n3\n\"4\n\",c":        `[{"1" "a" "2"} {"2" "b" ""} {"3" "" ""} {"4\n" "c" ""}]`,
		"1,a,2\n2,b,3,4\n3,\"c\n4\"\"x,y": `[{"1" "a" "2"} {"4\"\"x" "y" ""}]; row 3: has 4 cells, and the header has 3; row 4: opens a quote that is not closed`,
		`1"a,b"`:                          `[]; row 2: has stray quotes in two cells, so its cells may be in the wrong columns`,
		"1\n2,b,3,\n3,c,4,\n4,d,5,":       `[{"1" "" ""} {"2" "b" "3"} {"3" "c" "4"} {"4" "d" "5"}]`,
	})
}

func TestShortRowsUnderAHeaderThatEndsInASeparator(t *testing.T) {
	requireReadsAs[stock](t, csvfile.Format{ShortRows: true}, "sku,qty,\n", map[string]string{"a,1\nb,2\nc,3\nd,4,": `[{"a" "1"} {"b" "2"} {"c" "3"} {"d" "4"}]`})
}

func FuzzFormat(f *testing.F) {
	for i, text := range []string{"1,a,2\n2,\xe9", "sep=,\nid,name,qty\n1", "1,\"a\nb\"\x1a", "é,1,2\n\x81", "qty,name,id", "\n\n1,a,2,\n,,"} {
		f.Add(text, i%3 == 0)
	}
	f.Fuzz(func(t *testing.T, text string, shortRows bool) {
		format := csvfile.Format{Header: header, ShortRows: shortRows}
		got := readAs[item](t, format, text)
		if got.err != nil {
			require.ErrorAs(t, got.err, new(*rule.Violation))
			return
		}
		require.True(t, utf8.ValidString(fmt.Sprint(got.values)))

		// A given header reads as that header above the file does, once a row has settled the width.
		const first = "0,y,0\n"
		if plain := read[item](t, header+first+text); plain.err == nil && !strings.Contains(text, "\x00") {
			given := readAs[item](t, format, first+text)
			require.NoError(t, given.err)
			require.Equal(t, plain.summary.Next, given.summary.Next)
			require.Subset(t, given.values, plain.values)
			require.True(t, shortRows || len(given.values) == len(plain.values))
		}
	})
}

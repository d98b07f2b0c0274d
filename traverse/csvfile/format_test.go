package csvfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestFallback(t *testing.T) {
	const notUTF8 = "the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8 text"
	requireReadsAs[stock](t, csvfile.Format{Fallback: charmap.Windows1252}, "", map[string]string{
		"sku,qty\ncaf\xe9,\x80":        `[{"café" "€"}]`,
		"sku,qty\ncafé,\ufffd":         "[{\"café\" \"\ufffd\"}]",
		"sku,qty\ré,1\r\xe9,2\r\xe9,3": `[{"Ã©" "1"} {"é" "2"} {"é" "3"}]`,
		"sku,qty\né,1\n\xe9,2":         `[{"é" "1"}]; line 3: ` + notUTF8,
		"\ufeffsku,qty\n\xe9,1":        `[]; line 2: ` + notUTF8,
		"sku,qty\n\xe9,1\n\x81,2":      `[{"é" "1"}]; line 3: the encoding is not UTF-8, UTF-16 or the other one that is expected; save the file as UTF-8 text`,
		encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "sku,qty\né,1"): `[{"é" "1"}]`,
	})
	requireReadsAs[stock](t, csvfile.Format{Fallback: japanese.ShiftJIS}, "sku,qty\n", map[string]string{encoded(japanese.ShiftJIS, "表示,1"): `[{"表示" "1"}]`})
}

func TestFallbackIsDecidedAtTheFirstByteBeyondASCII(t *testing.T) {
	format := csvfile.Format{Fallback: charmap.Windows1252}
	late := readAs[stock](t, format, "sku,qty\n"+strings.Repeat("tea,1\n", 20_000)+"\xe9,2")
	assert.Equal(t, stock{"é", "2"}, late.values[20_000])

	for pad := range 3 { // the sample ends inside a character
		long := "é" + strings.Repeat("x", pad) + strings.Repeat("€", 30_000)
		assert.Equal(t, []stock{{long, "1"}}, readAs[stock](t, format, "sku,qty\n"+long+",1").values)
	}
}

func TestUTF8JoinedToAFileInTheFallback(t *testing.T) {
	const joined = "a file in UTF-8 is joined here to one in another encoding; save the whole as UTF-8 text"
	for fallback, cell := range map[encoding.Encoding]string{charmap.Windows1252: "café", charmap.Windows1251: "чай", simplifiedchinese.GBK: "锘茶"} {
		first := "sku,qty\n" + strings.Repeat(encoded(fallback, cell)+",1\n", 3)
		got := readAs[stock](t, csvfile.Format{Fallback: fallback}, first+"\ufeffqty,sku\n2,pot")
		assert.Equal(t, slices.Repeat([]stock{{cell, "1"}}, 3), got.values)
		require.EqualError(t, got.err, "line 5: "+joined)
		assert.Equal(t, "encoding", got.err.(*rule.Violation).Params["reason"])
	}
	requireReadsAs[stock](t, csvfile.Format{Fallback: charmap.Windows1252}, "sku,qty\n", map[string]string{
		"\xe9,1,\n\n\ufeffpot,2,\n\xe9,3,": `[]; line 4: ` + joined, // in the vote on the width
		"tea,1\n\ufeffcafé,2":              `[{"tea" "1"} {"café" "2"}]`,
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
	requireReadsAs[stock](t, csvfile.Format{Fallback: japanese.ISO2022JP}, "sku,qty\n", map[string]string{encoded(japanese.ISO2022JP, "茶,1"): `[{"\x1b$BCc\x1b(B" "1"}]`})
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
		f.Add(text, i%2 == 0, i%3 == 0)
	}
	f.Fuzz(func(t *testing.T, text string, fallback, shortRows bool) {
		format := csvfile.Format{Header: header, ShortRows: shortRows}
		if fallback {
			format.Fallback = charmap.Windows1252
		}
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

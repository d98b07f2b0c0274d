package csvfile_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

type item struct{ ID, Name, Qty string }

const header = "id,name,qty\n"

// outcome is all that a run shows.
type outcome[T any] struct {
	values   []T
	rejected []traverse.Rejected[csvfile.Row]
	summary  traverse.Summary
	err      error
}

func run[T any](file io.Reader) outcome[T] { return runAs[T](csvfile.Format{}, file) }

func runAs[T any](format csvfile.Format, file io.Reader) (o outcome[T]) {
	o.summary, o.err = format.From[T](file).
		RejectViolations(0, func(bad traverse.Rejected[csvfile.Row]) error { o.rejected = append(o.rejected, bad); return nil }).
		Each(context.Background(), func(v T) error { o.values = append(o.values, v); return nil })
	return o
}

func (o outcome[T]) String() string {
	parts := []string{fmt.Sprintf("%q", any(o.values))}
	for _, bad := range o.rejected {
		parts = append(parts, fmt.Sprintf("row %d: %v", bad.Input.Line, bad.Failures[0].Err))
	}
	if o.summary.Filtered > 0 {
		parts = append(parts, fmt.Sprint(o.summary.Filtered, " filtered"))
	}
	if o.err != nil {
		parts = append(parts, o.err.Error())
	}
	return strings.Join(parts, "; ")
}

func read[T any](t require.TestingT, text string) outcome[T] {
	return readAs[T](t, csvfile.Format{}, text)
}

// readAs also requires that it makes no difference in what pieces the file arrives.
func readAs[T any](t require.TestingT, format csvfile.Format, text string) outcome[T] {
	whole := runAs[T](format, strings.NewReader(text))
	require.Equal(t, whole.String(), runAs[T](format, iotest.OneByteReader(strings.NewReader(text))).String())
	require.Equal(t, whole.String(), runAs[T](format, iotest.DataErrReader(strings.NewReader(text))).String())
	return whole
}

func requireReads[T any](t *testing.T, prefix string, cases map[string]string) {
	t.Helper()
	requireReadsAs[T](t, csvfile.Format{}, prefix, cases)
}

func requireReadsAs[T any](t *testing.T, format csvfile.Format, prefix string, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		assert.Equal(t, want, readAs[T](t, format, prefix+text).String(), "%q", text)
	}
}

func encoded(e encoding.Encoding, text string) string { return lo.Must(e.NewEncoder().String(text)) }

func TestWaysToSaveAFile(t *testing.T) {
	want := []item{{"1", "Tärnö 𝄞 \ufffd", "2"}, {"2", `a, "b"; c`, ""}, {"3", " d", "4"}}
	for way, text := range testkit.WaysToSave(header + "1,Tärnö 𝄞 \ufffd,2\n2,\"a, \"\"b\"\"; c\",\n3,\" d\",4\n") {
		got := read[item](t, text)
		require.NoError(t, got.err, way)
		assert.Equal(t, want, got.values, way)
		assert.Empty(t, got.rejected, way)
	}
}

func TestUTF16NeedsItsMark(t *testing.T) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, text := range []string{header + "1,a,2", "上海名单\n" + header} {
			got := read[item](t, encoded(unicode.UTF16(order, unicode.IgnoreBOM), text))
			assert.Regexp(t, `^\[\]; line \d: .*save .* as UTF-8 text$`, got.String())
		}
		whole := encoded(unicode.UTF16(order, unicode.UseBOM), header+"1,a,2𝄞")
		assert.Equal(t, []item{{"1", "a", "2\ufffd"}}, read[item](t, whole[:len(whole)-2]).values, "the manual says so")
	}
}

func TestCells(t *testing.T) {
	requireReads[item](t, header, map[string]string{
		``:                              `[]`,
		`1,Mast 24" dish,2`:             `[{"1" "Mast 24\" dish" "2"}]`,
		`1,say "hi",a""b`:               `[{"1" "say \"hi\"" "a\"\"b"}]`,
		` 1 ,  " a " ,	""`:              `[{"1" " a " ""}]`,
		"1,\"a\r\nb\rc\n\nd\",2":        `[{"1" "a\nb\nc\n\nd" "2"}]`,
		"\"1\n\",\"\"\"\n\"\"\",\"\n\"": `[{"1\n" "\"\n\"" "\n"}]`,
		`"""",,`:                        `[{"\"" "" ""}]`,
		"\n,,\n \n\"\",\" \",\n,,,,\n":  `[]; 4 filtered`,
		"id,name,5":                     `[{"id" "name" "5"}]`,
		"1,\"a,2\n2,b\",2":              `[{"1" "a,2\n2,b" "2"}]`, // two lines are believed
	})
}

// reasonFor returns the param "reason" that goes with a message.
func reasonFor(message string) string {
	for _, pair := range [][2]string{
		{"file is empty", "empty_file"}, {"the header opens", "broken_header"}, {"missing a column", "missing_column"}, {"more than once", "repeated_column"},
		{"above the header", "row_above_header"}, {"another order", "reordered_header"}, {"NUL", "nul"}, {"UTF-8", "encoding"},
		{"has 4 cells", "too_many_cells"}, {"and the header has", "too_few_cells"}, {"not closed", "unclosed_quote"}, {"middle of a cell", "quote_in_cell"},
		{"in two cells", "stray_quotes"}, {"join several", "joined_rows"}, {"repeats the header", "repeated_header"},
	} {
		if strings.Contains(message, pair[0]) {
			return pair[1]
		}
	}
	return ""
}

func TestDamagedRowCostsThatRow(t *testing.T) {
	for row, want := range map[string]string{
		"1,a":                            "has 2 cells, and the header has 3",
		"1":                              "has 1 cell, and the header has 3",
		"1,a,2,":                         "has 4 cells, and the header has 3",
		"1,\"a\nb\",2,3":                 "has 4 cells, and the header has 3 (lines 3 to 4)",
		`1,"open,2`:                      "opens a quote that is not closed",
		`"`:                              "opens a quote that is not closed",
		`1,"a"b,2`:                       "closes a quote in the middle of a cell",
		"\"1\n\",\"open,2":               "opens a quote that is not closed (lines 3 to 4)",
		"\"1\n\",\"a\"b,2":               "closes a quote in the middle of a cell (lines 3 to 4)",
		`1"a, b",5`:                      "has stray quotes in two cells, so its cells may be in the wrong columns",
		"1,\"a,2\n2,b,2\n3,c\",2":        "has two stray quotes, which join several rows into one (lines 3 to 5)",
		"1,\"a,2\n\n2,b,2\n3,c\",2":      "has two stray quotes, which join several rows into one (lines 3 to 6)",
		"id,name,qty":                    "repeats the header",
		"\ufeff\"ID\", Na_me ,\"QTY\",,": "repeats the header",
	} {
		for _, last := range []string{"9,z,9", `9,"z",9`} { // whose quote must not close another's
			got := read[item](t, header+"0,y,0\n"+row+"\n"+last)
			require.Equal(t, `[{"0" "y" "0"} {"9" "z" "9"}]; row 3: `+want, got.String())
			bad := got.rejected[0]
			assert.Equal(t, []traverse.Failure{{Err: &rule.Violation{Code: "syntax", Message: want, Params: map[string]any{"line": 3, "reason": reasonFor(want)}}}}, bad.Failures)
			assert.Equal(t, []any{1, row, ""}, []any{bad.Index, bad.Input.Text, bad.Input.Cell("id")})
		}
	}
}

func TestTheTwoLimitsOfQuoting(t *testing.T) {
	requireReads[item](t, header, map[string]string{
		"1,\"a,2\n2,b\n3,c\",2": `[{"1" "a,2\n2,b\n3,c" "2"}]`,
		"1,\"cut\n2,off,3":      `[{"2" "off" "3"}]; row 2: opens a quote that is not closed`,
	})
	requireReads[struct{ A, B string }](t, "a,b\n", map[string]string{"1,\"x\n2,y\n3,z\"": `[{"1" "x\n2,y\n3,z"}]`})
}

func TestSeparatorAtTheEnd(t *testing.T) {
	const three, wide = `{"1" "a" "2"} {"2" "b" ""} {"3" "c" "4"}`, ": has 4 cells, and the header has 3"
	requireReads[item](t, "", map[string]string{
		header + "1,a,2,\n2,b,,\n3,c,4,\n4,d,5\n5,e,f,6": `[` + three + `]; row 5: has 3 cells, and the first rows have 4; row 6: has a value beyond the header's last column`,
		header + "1,a,2,\n,,\n\"\n2,b,,\n3,c,4,":         `[` + three + `]; row 4: opens a quote that is not closed; 1 filtered`,
		header + "1,a,2,\n2,b,,\n3,c,4":                  `[{"3" "c" "4"}]; row 2` + wide + `; row 3` + wide,
		header + "1,a,2,\n2,b,,\n3,c,4,5":                `[{"1" "a" "2"} {"2" "b" ""}]; row 4: has a value beyond the header's last column`,
		header + "1,a,2,\n2,b,,":                         `[{"1" "a" "2"} {"2" "b" ""}]`,
		header + "1,Smith, J,":                           `[]; row 2` + wide,
		"id,name,qty,,\n1,a,2":                           `[{"1" "a" "2"}]`,
		"id,name,qty,\n1,a,2,unnamed":                    `[{"1" "a" "2"}]`,
		"id,name,qty,\n1,a\n2,b":                         `[]; row 2: has 2 cells, and the header has 4; row 3: has 2 cells, and the header has 4`,
	})
	requireReads[struct{ ID string }](t, "id\n", map[string]string{
		"1,\n2,\n3,":           `[{"1"} {"2"} {"3"}]`,
		"&amp;\n&lt;\n&gt;\nx": `[{"&amp;"} {"&lt;"} {"&gt;"} {"x"}]`,
		"1\n2,3\n4;":           `[{"1"} {"4;"}]; row 3: has 2 cells, and the header has 1`,
	})
}

func TestFindingTheHeader(t *testing.T) {
	for _, top := range []string{
		"ID;Name;Qty", "I-D;\"Na\nme\";q_t y", "\ufeff\ufeff\"id\";name;qty", "\"sep=;\"\nid;name;qty", "SEP=,\nid;name;qty",
		"Stock: id, name, qty and more\nid;name;qty", "\"A title\nid;name;qty\n\";;\nid;name;qty", "\"Unclosed\nid;name;\"qty\"",
		"Stock;;2024-01-31\n\n;;\nid;name;qty", "2024;;\nid;name;qty", "Year;2024\nid;name;qty",
		strings.Repeat("title\n", 1000) + "id;name;qty",
	} {
		assert.Equal(t, `[{"1" "a" "2"}]`, read[item](t, top+"\n1;a;2").String(), "%q", top)
	}
	requireReads[struct{ ID string }](t, "", map[string]string{"id\tx\ty, z\n1\t\t": `[{"1"}]`, "a,b;id\n1,2;3": `[{"3"}]`})
}

func TestColumns(t *testing.T) {
	type (
		code   string
		hidden struct{ a int } //nolint:unused // it is there to be left alone
		raw    struct {
			Upper   string `csv:"MW"`
			Lower   code   `csv:"mw"`
			Note    string `csv:",optional"`
			Skipped int    `csv:"-"`
			hidden         //nolint:unused // the same
		}
	)
	got := read[raw](t, "Mw,mw,MW,x,x,skipped\n1,2,3,4,5,6")
	require.NoError(t, got.err)
	assert.Equal(t, []raw{{Upper: "3", Lower: "2"}}, got.values)
	assert.Equal(t, []raw{{Upper: "3", Lower: "2", Note: "n"}}, read[raw](t, "NOTE,mw,MW\nn,2,3").values)
}

func TestProgramsFaultIsAPlainError(t *testing.T) {
	type base struct{ ID string }
	file := func() io.Reader { return strings.NewReader(header + "1,a,2") }
	used := csvfile.From[item](file())
	lo.Must(used.Partition(t.Context()))
	for want, err := range map[string]error{
		"string is not a struct":               run[string](file()).err,
		"*csvfile_test.item is not a struct":   run[*item](file()).err,
		"the field Qty of struct { Qty int }":  run[struct{ Qty int }](file()).err,
		"the field base of":                    run[struct{ base }](file()).err,
		"is a *csvfile_test.base":              run[struct{ *base }](file()).err,
		"struct {} has no required column":     run[struct{}](file()).err,
		"ID and Id are both for the column ID": run[struct{ ID, Id string }](file()).err, //nolint:revive // two spellings
		"the file is nil":                      run[item](nil).err,
		"read by an earlier run":               lo.T2(used.Partition(t.Context())).B,
		"has no required column": run[struct {
			ID string `csv:",optional"`
		}](file()).err,
		`has the tag "id,optinal"`: run[struct {
			ID string `csv:"id,optinal"`
		}](file()).err,
		"ID and Key are both for the column ID": run[struct {
			ID  string
			Key string `csv:"ID"`
		}](strings.NewReader("")).err,
	} {
		require.ErrorContains(t, err, want)
		assert.NotErrorAs(t, err, new(*rule.Violation), want)
	}
}

func TestFaultOfTheFileEndsTheRun(t *testing.T) {
	const otherEncoding = "the encoding is neither UTF-8 nor UTF-16; save the file as UTF-8 text"
	for _, c := range []struct {
		text, message string
		line, passed  int
	}{
		{"", "the file is empty", 0, 0},
		{"\ufeff\n,,\n", "the file is empty", 0, 0},
		{"Title\nid,price\n1,2", "the header is missing a column: Name, Qty", 2, 0},
		{"1,a,2", "the header is missing a column: ID, Name, Qty", 1, 0},
		{strings.Repeat("title\n", 1001) + header, "the header is missing a column", 1, 0},
		{"id,name,qty,Id", "the header has the column ID more than once", 1, 0},
		{"id,name,\"qty\n1,a,2", "the header opens a quote", 1, 0},
		{"Title\nx,a,\"1,234.5\"\n" + header, "a row stands above the header, which is on line 3", 2, 0},
		{"1,a,2,\n" + header + "2,b,3,\n3,c,4,", "a row stands above the header", 1, 0},
		{header + "1,a,2\nName,ID,qty\nb,2,3", "this is a header, with other columns or in another order than that of line 1", 3, 1},
		{encoded(charmap.Windows1252, header+"1,a,2\r\n2,café,3"), otherEncoding, 3, 1},
		{header + "1,a,2\n2,\"b\n\xc3", otherEncoding, 4, 1},
		{header + "1,a,2,\n\xff", otherEncoding, 3, 0},
		{header + "1,a,2,\n2,b,3,\n\xff", otherEncoding, 4, 2},
		{"id,name,qty,\n1,a,2\n2,b,3\n\xff", otherEncoding, 4, 2},
		{"id,name,qty,\"x;\"\n1,a,2,\n2,b,3,\n\xff", otherEncoding, 4, 2},
		{encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), header), "byte 1 is a NUL", 1, 0},
		{encoded(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), header), "byte 1 is a NUL", 1, 0},
		{"\x00" + header, "byte 1 is a NUL", 1, 0},
		{"é\n" + header + "1,a,2\n2,\x00,3\x00\n3,\x00,4\n" + strings.Repeat("5,e,6\n", 200), "byte 3 is a NUL", 4, 1},
		{"\"title\n\x00", "byte 1 is a NUL", 2, 0},
		{header + "1,a,2\n2,\x00,3", "byte 3 is a NUL", 3, 1},
	} {
		got := read[item](t, c.text)
		violation, ok := got.err.(*rule.Violation)
		require.True(t, ok, "%q: %v", c.text, got)
		assert.Contains(t, violation.Message, c.message)
		assert.Equal(t, "syntax", violation.Code)
		assert.Equal(t, lo.OmitByValues(map[string]any{"line": c.line, "reason": reasonFor(c.message)}, []any{0}),
			lo.OmitByKeys(violation.Params, []string{"columns"}), c.message)
		assert.Equal(t, traverse.Summary{Passed: c.passed, Next: c.passed}, got.summary, c.message)
	}
}

// failingOnce reports its error a single time, and then seems to have ended.
type failingOnce struct{ err error }

func (f *failingOnce) Read([]byte) (_ int, err error) {
	err, f.err = f.err, io.EOF
	return 0, err
}

func TestReadErrorIsReturnedAndBlamesNoRow(t *testing.T) {
	const table = header + "1,é,2,\n2,\"b\nc\",3,\n3,d,4,\n4,\"e\n\",5,\n"
	all := read[item](t, table).values
	for _, text := range []string{table, encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), table)} {
		for cut := range len(text) + 1 {
			for _, cause := range []error{io.ErrUnexpectedEOF, fmt.Errorf("connection: %w", io.EOF)} {
				got := run[item](io.MultiReader(strings.NewReader(text[:cut]), &failingOnce{cause}))
				require.Same(t, cause, got.err, cut)
				require.Empty(t, got.rejected, cut)
				require.Equal(t, fmt.Sprint(all[:len(got.values)]), fmt.Sprint(got.values), cut)
			}
		}
	}
}

// rowsOf returns the Row of each element that is not filtered.
func rowsOf[T any](text string) (rows []csvfile.Row, err error) {
	_, err = csvfile.From[T](strings.NewReader(text)).
		Check(func(T) error { return errors.ErrUnsupported }).
		Reject(0, func(bad traverse.Rejected[csvfile.Row]) error { rows = append(rows, bad.Input); return nil }).
		Each(context.Background(), nil)
	return rows, err
}

func TestRowStaysValid(t *testing.T) {
	const top = "Qty;name; Unit Price;unit_price;ID"
	rows := lo.Must(rowsOf[item]("Title\r\n" + top + "\r\n\r\n2; \"a\r\n\"\"b\" ;3;4;1\r\n" + strings.Repeat("5;c;6;7;8\r\n", 20_000)))
	row := rows[0]
	assert.Equal(t, []any{4, "2; \"a\n\"\"b\" ;3;4;1", top, 6}, []any{row.Line, row.Text, row.Header(), rows[1].Line})
	assert.Equal(t, []string{"1", "a\n\"b", "3", "4", "", ""}, lo.Map([]string{"id", "NAME", "unit-price", "unit_price", "absent", ""},
		func(column string, _ int) string { return row.Cell(column) }))
	assert.Empty(t, csvfile.Row{Text: "1"}.Cell("id")+csvfile.Row{}.Header())
}

func TestRunThatStopsReadsNoFurther(t *testing.T) {
	file := strings.NewReader(header + strings.Repeat("1,a,2\n", 100_000))
	_, err := csvfile.From[item](file).Each(t.Context(), func(item) error { return io.ErrClosedPipe })
	require.ErrorIs(t, err, io.ErrClosedPipe)
	assert.Greater(t, file.Len(), 500_000)
}

package interop_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"uuid"

	"github.com/samber/lo"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The recipes of docs/recipes.md for reading input.

func orderID(text string) result.Result[uuid.UUID] { return rule.Parse(text, "UUID", uuid.Parse) }

func pounds(text string) result.Result[decimal.Decimal] {
	const inNumber = "0123456789.,"
	if before, after, _ := strings.Cut(text, "£"); !strings.ContainsAny(before, inNumber) || !strings.ContainsAny(after, inNumber) {
		text = before + after
	}
	return rule.Number(text, '.').Try(decimal.NewFromString)
}

func TestUUIDAndMoney(t *testing.T) {
	const good = "01020300-0000-0000-0000-000000000000"
	assert.Equal(t, "Ok("+good+") Err(must be a valid UUID) Err(missing)", fmt.Sprint(orderID(" "+good), orderID("secret"), orderID("")))
	assert.Equal(t, "Ok(19.99) Ok(-1234.5) Ok(-5) Err(missing)", fmt.Sprint(pounds(" 19.99"), pounds("(£1,234.50)"), pounds("-£5"), pounds("")))
	assert.Equal(t, "Ok(5) Ok(-5) Ok(5) Ok(-5)", fmt.Sprint(pounds("£5"), pounds("(£5)"), pounds("5 £"), pounds("£-5")))
	for _, bad := range []string{"12£50", "12.£50", ".£5", "1£,000", "£5£", "1e999999999", "$5", "1,50", "££5"} {
		assert.EqualError(t, pounds(bad).Err(), "must be a number such as 1,234.56", bad)
	}
}

func TestUniqueComparesDecimalsByValue(t *testing.T) {
	unique := rule.Unique[decimal.Decimal]()
	assert.Equal(t, "Ok(19.9) Err(must not be repeated) Ok(1.99)", fmt.Sprint(pounds("19.90").Check(unique), pounds("19.9").Check(unique), pounds("1.99").Check(unique)))
}

func TestSheet(t *testing.T) {
	book := excelize.NewFile()
	for cell, row := range map[string][]any{"A1": {"Stock"}, "A3": {"SKU", "Qty", "Note"}, "A4": {"tea, green", 1234.5, "x"}, "A5": {"pot"}} {
		require.NoError(t, book.SetSheetRow("Sheet1", cell, &row))
	}
	require.NoError(t, book.SetCellStyle("Sheet1", "B4", "B4", lo.Must(book.NewStyle(&excelize.Style{NumFmt: 3})))) // shown as 1,235

	got, err := lo.Must(fromSheet[RawItem](lo.Must(book.WriteToBuffer()), "Sheet1")).
		Map(func(raw RawItem) []any { return []any{raw.Line, raw.SKU, raw.Qty} }).
		Partition(t.Context())
	require.NoError(t, err)
	assert.Equal(t, [][]any{{4, "tea, green", "1234.5"}, {5, "pot", ""}}, got)

	_, err = fromSheet[RawItem](lo.Must(book.WriteToBuffer()), "Absent")
	require.Error(t, err)

	lo.Must(book.NewSheet("Other"))
	require.NoError(t, book.SetCellFormula("Other", "B5", "1+1"))
	require.NoError(t, lo.T2(fromSheet[RawItem](lo.Must(book.WriteToBuffer()), "Sheet1")).B)
	require.ErrorContains(t, lo.T2(fromSheet[RawItem](lo.Must(book.WriteToBuffer()), "Other")).B, "cell B5 has a formula that was never calculated")
}

// bookWith returns a file whose one sheet has a header, and then those rows in XML. It has those shared strings.
func bookWith(t *testing.T, rows string, shared ...string) io.Reader {
	empty := lo.Must(excelize.NewFile().WriteToBuffer()).Bytes()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, part := range lo.Must(zip.NewReader(bytes.NewReader(empty), int64(len(empty)))).File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			require.NoError(t, archive.Copy(part))
			continue
		}
		lo.Must(io.WriteString(lo.Must(archive.Create(part.Name)), `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`+
			`<row r="1"><c r="A1" t="str"><v>qty</v></c><c r="B1" t="str"><v>sku</v></c></row>`+rows+`</sheetData></worksheet>`))
	}
	lo.Must(io.WriteString(lo.Must(archive.Create("xl/sharedStrings.xml")),
		`<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">`+strings.Join(shared, "")+`</sst>`))
	require.NoError(t, archive.Close())
	return &file
}

func quantitiesIn(t *testing.T, book io.Reader) []string {
	got, err := lo.Must(fromSheet[RawItem](book, "Sheet1")).Map(func(raw RawItem) string { return raw.Qty }).Partition(t.Context())
	require.NoError(t, err)
	return got
}

func TestSheetHasTheDigitsThatExcelShows(t *testing.T) {
	for cell, want := range map[string]string{
		`><v>19.989999999999998</v>`:                        "19.99",
		` t="n"><v>7.0000000000000007E-2</v>`:               "0.07",
		`><f>0.1+0.2</f><v>0.30000000000000004</v>`:         "0.3",
		`><v>1.5E+20</v>`:                                   "150000000000000000000",
		`><v>9007199254740993</v>`:                          "9007199254740993",
		` t="str"><v>1.10</v>`:                              "1.10",
		` t="inlineStr"><is><t>19.989999999999998</t></is>`: "19.989999999999998",
		` t="inlineStr"><is><t>12E3</t></is>`:               "12E3",
	} {
		assert.Equal(t, []string{want}, quantitiesIn(t, bookWith(t, `<row r="2"><c r="A2"`+cell+`</c></row>`)), cell)
	}
}

func TestDamagedSheetIsAnError(t *testing.T) {
	const last = `<row r="3"><c r="A3"><v>2</v></c></row>`
	for _, first := range []string{"1", "19.989999999999998"} {
		for _, damage := range []string{"</oops>", "<row", "&", "\x00", "<!--", `<row r="x"/>`} {
			book := bookWith(t, `<row r="2"><c r="A2"><v>`+first+`</v></c></row>`+damage+last)
			_, err := fromSheet[RawItem](book, "Sheet1")
			require.Error(t, err, "%s after %s", damage, first)
		}
	}
}

func TestCellWhoseValueIsLostIsAnError(t *testing.T) {
	const tea = "<si><t>tea</t></si>"
	large := "<si><t>" + strings.Repeat("x", 17<<20) + "</t></si>"
	row := func(cell string) string { return `<row r="2"><c r="A2"><v>1</v></c><c r="B2"` + cell + `</c></row>` }
	for _, c := range []struct{ cell, shared, want string }{
		{`><f>A2</f>`, "", "cell B2 has a formula that was never calculated"},
		{`><f>A2</f><v/>`, "", "never calculated"},
		{` t="str"><f t="shared" si="0"/>`, "", "never calculated"},
		{` t="s"><v>1</v>`, tea, "cell B2 refers to a shared string that is missing"},
		{` t="s"><v>x</v>`, tea, "is missing"},
		{` t="s"><v>1</v>`, tea + "</oops>" + tea, "the shared strings are damaged"},
		{` t="s"><v>1</v>`, large + "</oops>" + tea, "the shared strings are damaged"},
	} {
		_, err := fromSheet[RawItem](bookWith(t, row(c.cell), c.shared), "Sheet1")
		require.ErrorContains(t, err, c.want, c.cell)
	}
	for _, cell := range []string{` t="str"><f>IF(A2,"","x")</f><v></v>`, ` t="s"><v>1</v>`, `>`} {
		assert.Equal(t, []string{"1"}, quantitiesIn(t, bookWith(t, row(cell), tea, tea)), cell)
	}
}

func TestDamagedSheetIsParsedOnce(t *testing.T) {
	testkit.RequireLinear(t, 30, func(rows int) float64 {
		book := bookWith(t, strings.Repeat(`<row><c><v>1.5</v></c></row>`, rows)+"</oops>")
		return testkit.Allocated(func() { require.Error(t, lo.T2(fromSheet[RawItem](book, "Sheet1")).B) })
	})
}

package interop_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"
	"testing"
	"uuid"

	"github.com/samber/lo"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The recipes of docs/recipes.md for reading input.

func orderID(text string) result.Result[uuid.UUID] { return rule.Parse(text, "UUID", uuid.Parse) }

func pounds(text string) result.Result[decimal.Decimal] {
	return rule.Number(strings.Replace(text, "£", "", 1), '.').Try(decimal.NewFromString)
}

func TestUUIDAndMoney(t *testing.T) {
	const good = "01020300-0000-0000-0000-000000000000"
	assert.Equal(t, "Ok("+good+") Err(must be a valid UUID) Err(missing)", fmt.Sprint(orderID(" "+good), orderID("secret"), orderID("")))
	assert.Equal(t, "Ok(19.99) Ok(-1234.5) Ok(-5) Err(missing)", fmt.Sprint(pounds(" 19.99"), pounds("(£1,234.50)"), pounds("-£5"), pounds("")))
	for _, bad := range []string{"1e999999999", "$5", "1,50", "££5"} {
		assert.EqualError(t, pounds(bad).Err(), "must be a number such as 1,234.56", bad)
	}
}

func fromSheet[T any](book *excelize.File, sheet string) (traverse.Pipeline[csvfile.Row, T], error) {
	var text bytes.Buffer
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err == nil {
		err = csv.NewWriter(&text).WriteAll(rows)
	}
	return csvfile.Format{ShortRows: true}.From[T](&text), err // a sheet leaves out blank cells at the end
}

func TestSheet(t *testing.T) {
	book := excelize.NewFile()
	for cell, row := range map[string][]any{"A1": {"Stock"}, "A3": {"SKU", "Qty", "Note"}, "A4": {"tea, green", 1234.5, "x"}, "A5": {"pot"}} {
		require.NoError(t, book.SetSheetRow("Sheet1", cell, &row))
	}
	require.NoError(t, book.SetCellStyle("Sheet1", "B4", "B4", lo.Must(book.NewStyle(&excelize.Style{NumFmt: 3})))) // shown as 1,235
	book = lo.Must(excelize.OpenReader(lo.Must(book.WriteToBuffer())))

	got, err := lo.Must(fromSheet[RawItem](book, "Sheet1")).
		Map(func(raw RawItem) []any { return []any{raw.Line, raw.SKU, raw.Qty} }).
		Partition(t.Context())
	require.NoError(t, err)
	assert.Equal(t, [][]any{{4, "tea, green", "1234.5"}, {5, "pot", ""}}, got)

	_, err = fromSheet[RawItem](book, "Absent")
	require.Error(t, err)
}

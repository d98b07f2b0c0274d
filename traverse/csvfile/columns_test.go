package csvfile_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestSeveralNames(t *testing.T) {
	type raw struct {
		Date   string `csv:"date,or=date paid,or=paid, on"`
		Weight string `csv:"weight, kg,optional,or=mass"`
	}
	requireReads[raw](t, "", map[string]string{
		"Date Paid,DATE\na,b":             `[{"b" ""}]`,
		"paid, on;date_paid;mass\na;b;c":  `[{"b" "c"}]`,
		"Paid, On;mass;Weight, kg\na;b;c": `[{"a" "c"}]`,
		"date paid,date paid,date\na,b,c": `[{"c" ""}]`,
		"da\u200bte,date paid\na,b":       `[{"b" ""}]`,
		"weight\n1":                       `[]; line 1: the header is missing a column: date`,
	})
}

func TestSpellingsThatLookTheSame(t *testing.T) {
	type raw struct {
		SKU  string
		Note string `csv:"année,optional"`
	}
	requireReads[raw](t, "", map[string]string{
		"sku,an\u200bnée\na,b":             `[{"a" "b"}]`,
		"s\u00adku\u200e,ANNE\u0301E\na,b": `[{"a" "b"}]`,
		"sku,anne\u0301e,ANNÉE\na,b,c":     `[{"a" "c"}]`,
		"sku,annee\na,b":                   `[{"a" ""}]`,
	})
	row := lo.Must(rowsOf[raw]("sku,x\u200b,X,y\u200b\na,b,c,d"))[0]
	assert.Equal(t, "cd", row.Cell("x")+row.Cell("y"))
}

func TestTagThatIsTheProgramsFault(t *testing.T) {
	file := func() io.Reader { return strings.NewReader("a,b\n1,2") }
	for i, err := range []error{
		run[struct {
			B string
			A string `csv:"a, optional"`
		}](file()).err,
		run[struct {
			B string
			A string `csv:"a, OmitEmpty"`
		}](file()).err,
		run[struct {
			B string
			A string `csv:"a, OR=c"`
		}](file()).err,
		run[struct {
			B string
			A string `csv:"a,or="`
		}](file()).err,
		run[struct {
			B string
			A string `csv:"a,optional, kg"`
		}](file()).err,
		run[struct {
			A string `csv:"a,or=B"`
			B string
		}](file()).err,
		run[struct {
			A string `csv:"a,or=c"`
			B string `csv:"b,or=C"`
		}](file()).err,
		run[struct {
			A string
			R *csvfile.Row
		}](file()).err,
	} {
		require.Error(t, err, i)
		assert.NotErrorAs(t, err, new(*rule.Violation), i)
	}
}

func TestFieldGetsTheRow(t *testing.T) {
	type raw struct {
		csvfile.Row
		SKU     string
		Source  csvfile.Row
		Skipped csvfile.Row `csv:"-"`
	}
	got := run[raw](strings.NewReader("Title\nsku, Unit Price ,,\"a\"\"b\",\ntea,2,,x,\n\npot,3,,y,"))
	require.NoError(t, got.err)
	second := got.values[1]
	assert.Equal(t, []any{"pot", 5, "pot,3,,y,", "3"}, []any{second.SKU, second.Line, second.Text, second.Cell("unit_price")})
	assert.Equal(t, []csvfile.Row{second.Row, {}}, []csvfile.Row{second.Source, second.Skipped})

	csvfile.Columns(second.Row)[0] = "changed"
	assert.Equal(t, []string{"sku", "Unit Price", "", `a"b`}, csvfile.Columns(second.Row))
	assert.Nil(t, csvfile.Columns(csvfile.Row{}))
}

func TestCellDoesNotReadTheHeaderAgain(t *testing.T) {
	allocations := func(names int) float64 {
		long := strings.Join(lo.Times(names, func(i int) string { return fmt.Sprintf(`"n""%d"`, i) }), ",") // each allocates when it is read
		got := runAs[struct {
			csvfile.Row
			SKU string
		}](csvfile.Format{ShortRows: true}, strings.NewReader("sku,"+long+"\ntea,x"))
		return testing.AllocsPerRun(5, func() { require.Equal(t, "x", got.values[0].Cell(`N"0`)) })
	}
	assert.Equal(t, allocations(10), allocations(20_000))
}

package csvfile_test

import (
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

const maxRow = 16 << 20

// count reads a file, and keeps nothing of it.
func count(tb testing.TB, file io.Reader) (traverse.Summary, error) {
	return csvfile.From[item](file).
		RejectViolations(0, func(traverse.Rejected[csvfile.Row]) error { return nil }).
		Each(tb.Context(), func(item) error { return nil })
}

// hardLines each make a reader look ahead. Every look at a line with a quote allocates.
var hardLines = []string{`x",y,"z`, `1,"open,2`, `"`, `""x,"",""`, `"a"",b`, `x";y;"z`}

func TestCostIsLinearWhateverTheQuotes(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, line := range hardLines {
		for _, top := range []string{header, header + "1,\"open\n", ""} {
			testkit.RequireLinear(t, 30_000, func(lines int) float64 {
				text := top + strings.Repeat(line+"\n", lines)
				return testkit.Allocated(func() { _, _ = count(t, strings.NewReader(text)) })
			})
		}
	}
}

func TestLongNameCostsNothingInEachRow(t *testing.T) {
	for _, filler := range []string{"x", "_", " ", "é"} {
		testkit.RequireLinear(t, 300, func(rows int) float64 {
			name := `"a""` + strings.Repeat(filler, 100*rows) + `"` // every look at a cell with a doubled quote allocates
			text := "id,name,qty," + name + "\n1,b,2,c\n" + strings.Repeat("x,y,z,a\n", rows)
			return testkit.Allocated(func() { assert.Equal(t, rows+1, lo.Must(count(t, strings.NewReader(text))).Passed) })
		})
	}
}

type endless byte

func (b endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(b)
	}
	return len(p), nil
}

// hugeFiles make files with one huge line, and give what reading each must say.
func hugeFiles() map[string]lo.Tuple2[func() io.Reader, string] {
	file := func(before string, b endless, n int64, after string) func() io.Reader {
		return func() io.Reader {
			return io.MultiReader(strings.NewReader(before), io.LimitReader(b, n), strings.NewReader(after))
		}
	}
	const forEver = 1 << 62
	return map[string]lo.Tuple2[func() io.Reader, string]{
		"endless header":      lo.T2(file("", 'a', forEver, ""), "[]; line 1: the row is over 16 MB"),
		"endless row":         lo.T2(file(header, 'a', forEver, ""), "[]; line 2: the row is over 16 MB"),
		"endless cell":        lo.T2(file(header+`1,"`, '\n', forEver, ""), "[]; line 2: the row is over 16 MB, or has a stray quote"),
		"commas":              lo.T2(file(header, ',', 16e6, "\n1,a,2"), `[{"1" "a" "2"}]; 1 filtered`),
		"commas and a value":  lo.T2(file(header, ',', 16e6, "x\n1,a,2"), `[{"1" "a" "2"}]; row 2: has 16000001 cells, and the header has 3`),
		"commas in a title":   lo.T2(file("x", ',', 16e6, "\n"+header+"1,a,2"), `[{"1" "a" "2"}]`),
		"commas in a header":  lo.T2(file("id,name,qty", ',', 16e6, "\n1,a,2"), `[{"1" "a" "2"}]`),
		"a row of just 16 MB": lo.T2(file(header+"1,a,2", ' ', maxRow-5, "\n"), `[{"1" "a" "2"}]`),
		"one byte more":       lo.T2(file(header+"1,a,2", ' ', maxRow-4, "\n"), "[]; line 2: the row is over 16 MB"),
	}
}

func TestHugeLineCostsUnder100MB(t *testing.T) {
	testkit.SkipIfShort(t)
	for name, c := range hugeFiles() {
		assert.Less(t, testkit.Allocated(func() { assert.Equal(t, c.B, run[item](c.A()).String(), name) }), 100e6, name)
	}
}

func BenchmarkHostile(b *testing.B) {
	files := lo.MapValues(hugeFiles(), func(c lo.Tuple2[func() io.Reader, string], _ string) func() io.Reader { return c.A })
	for name, lines := range map[string]int{"30,000 lines of quotes": 30_000, "300,000 lines of quotes": 300_000} {
		text := header + strings.Repeat(hardLines[0]+"\n", lines)
		files[name] = func() io.Reader { return strings.NewReader(text) }
	}
	for name, file := range files {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _ = count(b, file())
			}
		})
	}
}

func TestStrayQuoteInALargeFileCostsItsRow(t *testing.T) {
	const rows = 20_000
	text := header + "1,\"open,2\n" + strings.Repeat("2,"+strings.Repeat("b", 1000)+",3\n", rows)
	for _, last := range []string{"3,c,4", `3,"c",4` + "\n" + `4,d",5`} {
		summary, err := count(t, strings.NewReader(text+last))
		require.NoError(t, err)
		assert.Equal(t, []int{rows + 1 + strings.Count(last, "\n"), 1}, []int{summary.Passed, summary.Rejected})
	}

	_, err := count(t, strings.NewReader(text+`3,c",4`))
	assert.Equal(t, &rule.Violation{Code: "syntax", Message: "line 2: the row is over 16 MB, or has a stray quote", Params: map[string]any{"line": 2, "reason": "row_too_long"}}, err)
}

func TestMemoryIsFlat(t *testing.T) {
	testkit.SkipIfShort(t)
	check := func(t *testing.T, table string) {
		top, rows, _ := strings.Cut(table, "\n")
		for _, copies := range []int{1, 10} {
			parts := append([]io.Reader{strings.NewReader(top + "\n")}, lo.Times(copies, func(int) io.Reader { return strings.NewReader(rows) })...)
			before, left, held := testkit.LiveHeap(), copies*strings.Count(rows, "\n"), 0.0
			lo.Must(csvfile.From[struct{ ID string }](io.MultiReader(parts...)).Each(t.Context(), func(struct{ ID string }) error {
				if left--; left == 1 {
					held = testkit.LiveHeap() - before
				}
				return nil
			}))
			t.Logf("%d copies hold %.0f kB", copies, held/1e3)
			assert.Zero(t, left)
			assert.Less(t, held, 200e3)
		}
		runtime.KeepAlive(table)
	}
	t.Run("generated", func(t *testing.T) { check(t, header+strings.Repeat("1,\"a name\",2\n", 50_000)) })
	t.Run("runways.csv", func(t *testing.T) { check(t, string(lo.Must(os.ReadFile(testkit.PublicData(t, "runways.csv"))))) })
}

func TestRowsOfTextAloneCostNoMoreAllocations(t *testing.T) {
	allocations := func(row string) float64 {
		text := header + strings.Repeat(row, 1000)
		return testing.AllocsPerRun(3, func() { lo.Must(count(t, strings.NewReader(text))) })
	}
	assert.InDelta(t, allocations("1,tea,2\n"), allocations("один,чай,много\n"), 50)
}

func TestRowOfTextCostsOneAllocation(t *testing.T) {
	type latin struct{ Surface, Length string }
	type cyrillic struct{ Город, Имя string }
	perRow := func(read func(io.Reader) error, header, row string) float64 {
		text := header + strings.Repeat("\n"+row, 1000)
		return testing.AllocsPerRun(1, func() { require.NoError(t, read(strings.NewReader(text))) }) / 1000
	}
	assert.Less(t, perRow(func(r io.Reader) error { return run[latin](r).err }, "surface,length,a,b", "safe,angle,glance,stage"), 1.5)
	assert.Less(t, perRow(func(r io.Reader) error { return run[cyrillic](r).err }, "город,имя,a,b", "дом,яма,мир,ряд"), 1.5)
}

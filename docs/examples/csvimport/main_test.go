package main_test

import (
	"encoding/csv"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

const (
	header = "id,ident,name,type,frequency_khz,latitude_deg,longitude_deg,elevation_ft,usageType,power\n"
	rows   = "1,A,Tärnö,NDB,300,1,2,,LO,LOW\n2,B,Bee,VOR,300,1,2,3,LO,\n3,C,,DME,5,1,2,3,LO,LOW\n"

	firstBadRow = "line 3: frequency_khz: must be between 108000 and 118000 (got \"300\")\nline 3: power: missing\n"
	report      = firstBadRow + "line 4: name: missing\n3 rows: 1 valid, 2 rejected, 3 failures\n"
)

var program string

func TestMain(m *testing.M) {
	dir := lo.Must(os.MkdirTemp("", "csvimport"))
	defer func() { lo.Must0(os.RemoveAll(dir)) }()
	program = filepath.Join(dir, "csvimport.exe")
	out, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput()
	lo.Must0(err, string(out))
	m.Run()
}

type outcome struct {
	output string
	code   int
}

func run(t *testing.T, args ...string) outcome {
	t.Helper()
	return runWith(t, nil, args...)
}

func runWith(t *testing.T, stdin io.Reader, args ...string) outcome {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stdin = stdin
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(t, err)
	}
	return outcome{string(out), cmd.ProcessState.ExitCode()}
}

func file(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "in.csv")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func encoded(e encoding.Encoding) string {
	return lo.Must(e.NewEncoder().String(header + rows))
}

func TestSample(t *testing.T) {
	got := run(t)
	assert.Zero(t, got.code)
	assert.True(t, strings.HasSuffix(got.output, "\n7 rows: 4 valid, 3 rejected, 6 failures\n"), got.output)
}

func TestOurAirports(t *testing.T) {
	got := run(t, testkit.PublicData(t, "navaids.csv"))
	assert.Zero(t, got.code)
	assert.True(t, strings.HasPrefix(got.output, "line 102: frequency_khz: "))
	assert.True(t, strings.HasSuffix(got.output, "\n11008 rows: 10899 valid, 109 rejected, 136 failures\n"))
}

func TestStrict(t *testing.T) {
	assert.Equal(t, outcome{firstBadRow + "stopped at the first bad row\n", 1}, run(t, "-strict", file(t, header+rows)))
	assert.Equal(t, outcome{"1 rows: 1 valid, 0 rejected, 0 failures\n", 0}, run(t, "-strict", file(t, header+"1,A,A,DME,1,0,0,,LO,LOW")))
}

func TestRules(t *testing.T) {
	for line, want := range map[string]string{
		"1,A,A,VORTAC,108000,90,-180,-5,LO,LOW": "",
		"1,A,A,NDB-DME,1750,-90,180,,LO,LOW":    "",
		`1.0,A,A,dme,"70,0","1,5",0,,lo,low`:    "",
		"1.5,A,A,DME,1,0,0,,LO,LOW":             `id: must be an integer (got "1.5")`,
		"1, ,A,DME,1,0,0,,LO,LOW":               "ident: missing",
		"1,A,A,gps,1,0,0,,LO,LOW":               `type: must be one of NDB, NDB-DME, VOR, VOR-DME, VORTAC, TACAN, DME (got "gps")`,
		"1,A,A,DME,0,0,0,,LO,LOW":               `frequency_khz: must be at least 1 (got "0")`,
		"1,A,A,VOR-DME,118001,0,0,,LO,LOW":      `frequency_khz: must be between 108000 and 118000 (got "118001")`,
		"1,A,A,ndb,189,0,0,,LO,LOW":             `frequency_khz: must be between 190 and 1750 (got "189")`,
		`1,A,A,VOR,"113,400",0,0,,LO,LOW`:       `frequency_khz: must be an integer, with no separator of thousands or decimals (got "113,400")`,
		"1,A,A,DME,1,NaN,0,,LO,LOW":             `latitude_deg: must be a number (got "NaN")`,
		"1,A,A,DME,1,0,180.5,,LO,LOW":           `longitude_deg: must be between -180 and 180 (got "180.5")`,
		"1,A,A,DME,1,0,0,x,LO,LOW":              `elevation_ft: must be an integer (got "x")`,
		"1,A,A,DME,1,0,0,,,LOW":                 "usageType: missing",
		"1,A,A,DME":                             "row: has 4 cells, and the header has 10",
	} {
		want = lo.Ternary(want == "",
			"1 rows: 1 valid, 0 rejected, 0 failures\n", "line 2: "+want+"\n1 rows: 0 valid, 1 rejected, 1 failures\n")
		assert.Equal(t, outcome{want, 0}, run(t, file(t, header+line)), line)
	}
}

func TestSpellingsOfOneFile(t *testing.T) {
	var reversed string
	for line := range strings.FieldsSeq(header + rows) {
		cells := strings.Split(line, ",")
		slices.Reverse(cells)
		reversed += strings.Join(cells, ",") + "\n"
	}
	for name, content := range map[string]string{
		"plain":                header + rows,
		"byte-order mark":      "\ufeff" + header + rows,
		"UTF-16LE":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":             encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"CRLF":                 strings.ReplaceAll(header+rows, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(header+rows, "\n", "\r"),
		"empty rows":           header + rows + "\n,,,,,,,,,\n  \n",
		"upper-case header":    strings.ToUpper(header) + rows,
		"spaces in the header": strings.ReplaceAll(header, ",", " , ") + rows,
		"spaces around quotes": ` "` + strings.NewReplacer(",", `" , "`, "\n", "\" \n").Replace(header) + rows,
		"words in the header":  strings.NewReplacer("_", " ", "usageType", "Usage Type").Replace(header) + rows,
		"UTF-16 with a U+FFFD": lo.Must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(header + strings.ReplaceAll(rows, "ö", "\ufffd"))),
		"another order":        reversed,
	} {
		assert.Equal(t, outcome{report, 0}, run(t, file(t, content)), name)
	}
}

// rewritten returns a table with another separator, and each cell below the header changed.
func rewritten(table string, separator rune, change func(string) string) string {
	records := lo.Must(csv.NewReader(strings.NewReader(table)).ReadAll())
	for _, record := range records[1:] {
		for i := range record {
			record[i] = change(record[i])
		}
	}
	return testkit.WriteTable(records, separator)
}

func TestOrdinaryFormsGiveTheSameRows(t *testing.T) {
	replace := func(pattern, with string) func(string) string {
		re := regexp.MustCompile(pattern)
		return func(cell string) string { return re.ReplaceAllString(cell, with) }
	}
	check := func(t *testing.T, path string) {
		table, out := string(lo.Must(os.ReadFile(path))), filepath.Join(t.TempDir(), "out.jsonl")
		read := func(path string) []string {
			got := run(t, "-out", out, path)
			return []string{lo.LastOrEmpty(slices.Collect(strings.Lines(got.output))), string(lo.Must(os.ReadFile(out)))}
		}
		want := read(path)
		require.Contains(t, want[0], " rows: ")
		forms := testkit.WaysToSave(table)
		forms["decimal commas"] = rewritten(table, ';', replace(`^(-?\d+)\.(\d+)$`, "$1,$2"))
		forms["a title with names"] = "Navaids: id, name, type\n" + table
		forms["lower-case codes"] = rewritten(table, ',', func(cell string) string {
			return lo.Ternary(slices.Contains([]string{"NDB", "VOR-DME", "MEDIUM"}, cell), strings.ToLower(cell), cell)
		})
		for name, content := range forms {
			assert.True(t, slices.Equal(want, read(file(t, content))), name)
		}
		pointed := rewritten(table, ',', replace(`^-?\d+$`, "$0.0")) // which changes an ident of digits too
		assert.Equal(t, want[0], read(file(t, pointed))[0])
	}
	t.Run("sample", func(t *testing.T) { check(t, "sample.csv") })
	t.Run("navaids.csv", func(t *testing.T) {
		testkit.SkipIfShort(t)
		check(t, testkit.PublicData(t, "navaids.csv"))
	})
}

func TestLineNumbersAreTheFilesOwn(t *testing.T) {
	got := run(t, file(t, "A title\n"+header+"\n1,A,\"two\nlines\",DME,1,0,0,,LO,LOW\n,,\n2,B,B,DME,1,0,0,,LO,\n"))
	assert.Equal(t, outcome{"line 7: power: missing\n2 rows: 1 valid, 1 rejected, 1 failures\n", 0}, got)
}

func TestStrayQuoteCostsItsRow(t *testing.T) {
	got := run(t, file(t, header+`"`+rows+`4,D,Mast 24" dish,DME,5,1,2,3,LO,LOW`))
	assert.Equal(t, outcome{"line 2: row: opens a quote that is not closed\n" + firstBadRow +
		"line 4: name: missing\n4 rows: 1 valid, 3 rejected, 4 failures\n", 0}, got)
}

func TestUnreadableFileNamesTheCause(t *testing.T) {
	for cause, args := range map[string][]string{
		"the file is empty":                     {file(t, "")},
		"missing a column: power":               {file(t, strings.Replace(header, "power", "watts", 1)+rows)},
		"column id more than once":              {file(t, "id,"+header)},
		"line 1: a row stands above the header": {file(t, "1,A,A,DME,1,0.5,0,,LO,LOW\n"+header)},
		"-out needs a file":                     {"-out", "-"},
		"line 1: byte 1 is a NUL":               {file(t, "\x00"+encoded(unicode.UTF8))},
		"line 2: byte 3 is a NUL":               {file(t, strings.Replace(encoded(unicode.UTF8), "\n", "\nab\x00", 1))},
		"line 2: the encoding is neither":       {file(t, encoded(charmap.Windows1252))},
		"save it as UTF-8":                      {file(t, encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)))},
		"absent.csv":                            {"absent.csv"},
		"want one file":                         {"a.csv", "-strict"},
	} {
		got := run(t, args...)
		assert.Equal(t, 2, got.code, cause)
		assert.Contains(t, got.output, cause)
		assert.NotContains(t, got.output, "rows:")
	}
}

package main_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/otherwise/otherwise/internal/testkit"
)

const (
	header = "id,ident,name,type,frequency_khz,latitude_deg,longitude_deg,elevation_ft,usageType,power\n"
	rows   = "1,A,Tärnö,NDB,300,1,2,,LO,LOW\n2,B,Bee,VOR,300,1,2,3,LO,\n3,C,,DME,5,1,2,3,LO,LOW\n"

	firstBadRow = "line 3: frequency_khz: 300 is not between 108000 and 118000\nline 3: power: missing\n"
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
	cmd := exec.CommandContext(t.Context(), program, args...)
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
		"1.5,A,A,DME,1,0,0,,LO,LOW":             `id: cannot read "1.5" as an integer`,
		"1, ,A,DME,1,0,0,,LO,LOW":               "ident: missing",
		"1,A,A,dme,1,0,0,,LO,LOW":               `type: "dme" is not one of NDB, NDB-DME, VOR, VOR-DME, VORTAC, TACAN, DME`,
		"1,A,A,VOR,0,0,0,,LO,LOW":               "frequency_khz: must be positive",
		"1,A,A,VOR-DME,118001,0,0,,LO,LOW":      "frequency_khz: 118001 is not between 108000 and 118000",
		"1,A,A,NDB,189,0,0,,LO,LOW":             "frequency_khz: 189 is not between 190 and 1750",
		"1,A,A,DME,1,NaN,0,,LO,LOW":             "latitude_deg: NaN is not between -90 and 90",
		"1,A,A,DME,1,0,180.5,,LO,LOW":           "longitude_deg: 180.5 is not between -180 and 180",
		"1,A,A,DME,1,0,0,x,LO,LOW":              `elevation_ft: cannot read "x" as an integer`,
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
		"UTF-16 with no mark":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"CRLF":                 strings.ReplaceAll(header+rows, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(header+rows, "\n", "\r"),
		"empty rows":           header + rows + "\n,,,,,,,,,\n  \n",
		"upper-case header":    strings.ToUpper(header) + rows,
		"spaces in the header": strings.ReplaceAll(header, ",", " , ") + rows,
		"spaces around quotes": ` "` + strings.NewReplacer(",", `" , "`, "\n", "\" \n").Replace(header) + rows,
		"another order":        reversed,
	} {
		assert.Equal(t, outcome{report, 0}, run(t, file(t, content)), name)
	}
}

func TestLineNumbersAreTheFilesOwn(t *testing.T) {
	got := run(t, file(t, "\n"+header+"\n1,A,\"two\nlines\",DME,1,0,0,,LO,LOW\n,,\n2,B,B,DME,1,0,0,,LO,\n"))
	assert.Equal(t, outcome{"line 7: power: missing\n2 rows: 1 valid, 1 rejected, 1 failures\n", 0}, got)
}

func TestUnreadableFileNamesTheCause(t *testing.T) {
	utf16 := encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	for cause, args := range map[string][]string{
		"the file is empty":               {file(t, "")},
		"missing a column: power":         {file(t, strings.Replace(header, "power", "watts", 1)+rows)},
		"column id more than once":        {file(t, "ID,"+header)},
		`the separator is ";"`:            {file(t, strings.ReplaceAll(header+rows, ",", ";"))},
		`the separator is "\t"`:           {file(t, "\"id\"\t\"name\"\n")},
		"line 2: the encoding is neither": {file(t, encoded(charmap.Windows1252))},
		"line 1: the encoding is neither": {file(t, encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)))},
		"cut short":                       {file(t, utf16[:len(utf16)-1])},
		"record on line 2":                {file(t, header+`"`+rows)},
		"absent.csv":                      {"absent.csv"},
		"want one file":                   {"a.csv", "-strict"},
	} {
		got := run(t, args...)
		assert.Equal(t, 2, got.code, cause)
		assert.Contains(t, got.output, cause)
		assert.NotContains(t, got.output, "rows:")
	}
}

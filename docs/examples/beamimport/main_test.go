// These tests start prism, which listens on every interface. To keep it to loopback:
//
//	go test -c -o /tmp/beamimport.test && ../../../.ci/with-loopback /tmp/beamimport.test
package main_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	beamimport "github.com/otherwise/otherwise/docs/examples/beamimport"
	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestMain(m *testing.M) {
	flag.Parse()
	beam.Init()
	m.Run()
}

func sortedLines(name string) []string {
	return slices.Sorted(strings.Lines(string(lo.Must(os.ReadFile(name)))))
}

// run returns the last line, and those of the two outputs.
func run(t *testing.T, files ...string) (last string, kept, rejected []string) {
	out := file(t, "from an earlier run\n")
	require.NoError(t, os.WriteFile(out+".rejects", []byte("from an earlier run\n"), 0o600))
	last, err := beamimport.Run(t.Context(), out, files).Get()
	require.NoError(t, err)
	return last, sortedLines(out), sortedLines(out + ".rejects")
}

func file(t *testing.T, text string) string {
	name := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	return name
}

var sample = string(lo.Must(os.ReadFile("sample.csv")))

func TestSample(t *testing.T) {
	fromWindows := file(t, "\ufeff"+strings.ReplaceAll(sample, "\n", "\r\n")+"\r\n")
	for _, files := range [][]string{nil, {fromWindows}} {
		last, kept, rejected := run(t, files...)
		assert.Equal(t, "7 rows: 3 kept, 4 rejected", last)
		assert.Equal(t, []string{
			`{"id":1,"airport_ref":10,"type":"TWR","description":"Northfield Tower","frequency_mhz":118.5}` + "\n",
			`{"id":2,"airport_ref":10,"type":"GND","description":null,"frequency_mhz":121.7}` + "\n",
			`{"id":7,"airport_ref":20,"type":"ATIS","description":"Southmoor, Information","frequency_mhz":126.2}` + "\n",
		}, kept)
		assert.ElementsMatch(t, []string{"3 [{ duplicate}]", "4 [{type required} {frequency_mhz min}]", "5 [{ syntax}]", "6 [{ syntax}]"},
			lo.Map(rejected, func(line string, _ int) string {
				r := testkit.FromJSON[struct {
					Line   string
					Errors []struct{ Path, Code string }
				}](t, line)
				return fmt.Sprint(r.Line[:1], " ", r.Errors)
			}))
	}
}

func TestPublicData(t *testing.T) {
	last, kept, rejected := run(t, testkit.PublicData(t, "airport-frequencies.csv"))
	assert.Equal(t, "30340 rows: 30311 kept, 29 rejected", last)
	described := lo.CountBy(kept, func(line string) bool { return testkit.FromJSON[frequency.Frequency](t, line).Description.IsSome() })
	assert.Equal(t, []int{30311, 29227, 29}, []int{len(kept), described, len(rejected)})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const table = "id,airport_ref,type,description,frequency_mhz\n1,10,TWR,Tärnö,\"118,5\"\n2,10,TWR,again,118.5\n3,10,,,1\n"
	folder, forms := t.TempDir(), testkit.WaysToSave(table)
	for way, text := range forms {
		require.NoError(t, os.WriteFile(filepath.Join(folder, way+".csv"), []byte(text), 0o600))
	}
	last, kept, rejected := run(t, filepath.Join(folder, "*.csv"))
	assert.Equal(t, fmt.Sprintf("%d rows: 1 kept, %d rejected", 3*len(forms), 3*len(forms)-1), last)
	assert.Equal(t, []string{`{"id":1,"airport_ref":10,"type":"TWR","description":"Tärnö","frequency_mhz":118.5}` + "\n"}, kept)
	assert.Equal(t, 2*len(forms)-1, strings.Count(strings.Join(rejected, ""), `"duplicate"`))
}

func TestCellMayHaveALineBreak(t *testing.T) {
	_, kept, _ := run(t, file(t, "id,airport_ref,type,description,frequency_mhz\r1,1,TWR,\"two\rlines\",1\r,,"))
	assert.Equal(t, []string{`{"id":1,"airport_ref":1,"type":"TWR","description":"two\nlines","frequency_mhz":1}` + "\n"}, kept)
}

func TestOldOutputDoesNotSurvive(t *testing.T) {
	last, kept, rejected := run(t, file(t, "id,airport_ref,type,description,frequency_mhz\n1,1,TWR,one too many,,1"))
	assert.Equal(t, "1 rows: 0 kept, 1 rejected", last)
	assert.Empty(t, kept)
	assert.Len(t, rejected, 1)
}

func TestFaultFailsTheBundle(t *testing.T) {
	t.Cleanup(func() { *beamimport.Parse = frequency.Parse })
	for _, fault := range []error{errors.New("service down"), traverse.Abort(&rule.Violation{Message: "service down"})} {
		*beamimport.Parse = func(frequency.Row) result.Result[frequency.Frequency] { return result.Err[frequency.Frequency](fault) }
		require.ErrorContains(t, beamimport.Run(t.Context(), "", nil).Err(), "service down")
	}
}

func TestBadInputWritesNothing(t *testing.T) {
	input := file(t, sample)
	for want, files := range map[string][]string{
		"is empty": {file(t, "")}, "a column: airport_ref": {file(t, "id,type\n")}, "a column: id": {file(t, `[{"id":1}]`)},
		"line 9: the encoding": {file(t, sample+"8,1,X,TWR,caf\xe9,1")},
		"no such file":         {"absent.csv"}, "usage": {input, input}, "is the input": {input},
	} {
		require.ErrorContains(t, beamimport.Run(t.Context(), input, files).Err(), want)
		assert.Equal(t, sample, string(lo.Must(os.ReadFile(input))))
	}
}

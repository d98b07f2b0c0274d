package main_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jszwec/csvutil"
	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

type runway struct {
	ID      string `csv:"id"`
	Airport string `csv:"airport_ref"`
	Length  string `csv:"length_ft"`
	Surface string `csv:"surface"`
}

// runwayTotals is what each contender makes of the rows.
type runwayTotals struct {
	rows, bytes int
	last        runway
}

func (t *runwayTotals) add(r runway) error {
	*t = runwayTotals{t.rows + 1, t.bytes + len(r.ID) + len(r.Airport) + len(r.Length) + len(r.Surface), r}
	return nil
}

func reusingReader(file []byte) *csv.Reader {
	records := csv.NewReader(bytes.NewReader(file))
	records.ReuseRecord = true
	return records
}

var readCSV = race[[]byte, runwayTotals]{
	{"otherwise", func(file []byte) (t runwayTotals, err error) {
		_, err = csvfile.From[runway](bytes.NewReader(file)).Each(context.Background(), t.add)
		return t, err
	}},
	{"encoding-csv", func(file []byte) (t runwayTotals, err error) {
		records := reusingReader(file)
		cells, err := records.Read()
		id, airport := slices.Index(cells, "id"), slices.Index(cells, "airport_ref")
		length, surface := slices.Index(cells, "length_ft"), slices.Index(cells, "surface")
		for err == nil {
			if cells, err = records.Read(); err == nil {
				err = t.add(runway{cells[id], cells[airport], cells[length], cells[surface]})
			}
		}
		return t, lo.Ternary(errors.Is(err, io.EOF), nil, err)
	}},
	{"csvutil", func(file []byte) (t runwayTotals, err error) {
		dec, err := csvutil.NewDecoder(reusingReader(file))
		for r := new(runway); err == nil; {
			if err = dec.Decode(r); err == nil {
				err = t.add(*r)
			}
		}
		return t, lo.Ternary(errors.Is(err, io.EOF), nil, err)
	}},
}

func runways(tb testing.TB) []byte {
	return lo.Must(os.ReadFile(testkit.PublicData(tb, "runways.csv")))
}

// wideText returns a file of 32 columns with no figure in them, so that any row might be a header.
func wideText() []byte {
	words := strings.Fields("asphalt grass closed lighted north heavy private gravel daily unknown county surfaced")
	var file bytes.Buffer
	file.WriteString("id,airport_ref,length_ft,surface" + strings.Repeat(",remark", 28))
	for i := range size * 32 {
		file.WriteString(lo.Ternary(i%32 == 0, "\n", ",") + words[(i+i/32)%len(words)])
	}
	return file.Bytes()
}

func TestCSV(t *testing.T) {
	const header = "surface,id,airport_ref,lighted,length_ft\n"
	readCSV.agree(t, [][]byte{[]byte(header + "\"ASP, worn\",1,10,1,8200\nGRS,2,10,0,\n"), wideText()}, []byte(header+"GRS,1\n"))
	t.Run("runways.csv", func(t *testing.T) { readCSV.agree(t, [][]byte{runways(t)}) })
}

func BenchmarkCSV(b *testing.B)     { readCSV.time(b, runways(b)) }
func BenchmarkCSVText(b *testing.B) { readCSV.time(b, wideText()) }

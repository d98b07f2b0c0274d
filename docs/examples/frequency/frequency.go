// Package frequency has the rules for a row of OurAirports' airport-frequencies.csv.
// The examples dbimport and beamimport share it, so it knows neither pgx nor Beam.
package frequency

import (
	"strings"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

// Row is the text of one row. Every cell is a string, so that Parse reports every bad one.
type Row struct {
	ID          string `csv:"id"`
	Airport     string `csv:"airport_ref"`
	Type        string `csv:"type"`
	Description string `csv:"description"`
	MHz         string `csv:"frequency_mhz"`

	Source csvfile.Row `json:"-"`
}

var errAmbiguous = traverse.ErrorAt("frequency_mhz", &rule.Violation{
	Code:    "ambiguous",
	Message: "may have a decimal comma or a comma for thousands; write it with a decimal point",
})

// CheckComma fails a frequency such as "8,891" in a file that has commas between its cells. Programs
// that write such files mostly use a decimal point, so this may be 8891 as well as 8.891.
func (row Row) CheckComma() error {
	mayBeThousands := strings.Contains(row.MHz, ",") && rule.Number(row.MHz, '.').IsOk()
	if mayBeThousands && strings.Count(row.Source.Header(), ",") >= len(csvfile.Columns(row.Source))-1 {
		return errAmbiguous
	}
	return nil
}

// Frequency is a row that has passed the rules.
type Frequency struct {
	ID          int                   `json:"id"`
	Airport     int                   `json:"airport_ref"`
	Type        string                `json:"type"`
	Description option.Option[string] `json:"description"`
	MHz         float64               `json:"frequency_mhz"`
}

// Parse returns a Frequency, or every failure of the row under its column.
func Parse(row Row) result.Result[Frequency] {
	var rec traverse.Record
	return rec.Result(Frequency{
		ID:          rec.Field("id", rule.Int(row.ID)),
		Airport:     rec.Field("airport_ref", rule.Int(row.Airport)),
		Type:        rec.Field("type", rule.Text(row.Type)),
		Description: rec.Field("description", rule.Optional(rule.Text(row.Description))),
		MHz:         rec.Field("frequency_mhz", rule.Float(withPoint(row.MHz)).Check(rule.Min(0.001))),
	})
}

// withPoint turns a decimal comma into a point. It takes either mark for the decimal point, since
// many frequencies have three decimals. For a column that may have thousands, use rule.Number.
func withPoint(number string) string {
	return strings.ReplaceAll(number, ",", ".")
}

// Key is what no two frequencies may share.
type Key struct {
	Airport int
	Type    string
	MHz     float64
}

// Key returns the Key of f.
func (f Frequency) Key() Key {
	return Key{f.Airport, f.Type, f.MHz}
}

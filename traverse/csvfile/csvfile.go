package csvfile

import (
	"errors"
	"io"
	"reflect"
	"sync/atomic"

	"github.com/otherwise/otherwise/traverse"
)

var errUsed = errors.New("csvfile: the file has been read by an earlier run; call From again")

// From starts a pipeline that reads each row of file into a T. A reader can be read only
// once, so the pipeline is for one run.
//
// The file is in UTF-8, or in UTF-16 with a byte-order mark. Give any other through its decoder.
//
// T is a struct of string fields. A field's column is its csv tag, or else its name. Names
// match in any case, with spaces, _ and - ignored, and an exact match wins. In a tag such as
// `csv:"date,or=date paid,optional"`, each or= gives another name for the column, and optional
// lets it be absent. Unexported fields, and those tagged `csv:"-"`, are left alone.
//
// An exported field of the type [Row], which may be embedded, gets the row. Such a T holds the
// text of the whole row, which a log of it will show.
//
// Any other kind of T, field or tag, two fields for one column, or no required column is
// the program's fault. The run then ends with a plain error that names it.
func From[T any](file io.Reader) traverse.Pipeline[Row, T] {
	return Format{}.From[T](file)
}

// Format says what a file cannot tell by itself. The zero Format reads as [From] does.
type Format struct {
	// Header is the header of a file that has none, such as "sku;qty". It has the file's separator,
	// and any that end its rows. A first line with the same names is passed over.
	Header string

	// ShortRows lets a row leave out cells at its end, which are then blank. The price is that a row
	// which was cut off, or whose cells have shifted to the left, is no longer seen as damaged.
	ShortRows bool

	_ struct{} // so that a literal names its fields
}

// From is like the function [From], but reads a file of this format.
func (f Format) From[T any](file io.Reader) traverse.Pipeline[Row, T] {
	var (
		used  atomic.Bool
		rows  *table
		cells T
	)
	source := func(yield func(Row, error) bool) {
		err := errUsed
		if !used.Swap(true) {
			rows, err = openTable(file, f, reflect.ValueOf(&cells).Elem())
		}
		for err == nil {
			var row Row
			if row, err = rows.next(); err == nil && !yield(row, nil) {
				return
			}
		}
		if err != io.EOF { //nolint:errorlint // only io.EOF itself ends a reader
			yield(Row{}, err)
		}
	}
	// These two stages hold no element back, so they run while rows is still at that row.
	return traverse.From(source).
		Filter(func(Row) bool { return !rows.blank }).
		Try(func(row Row) (T, error) {
			err := rows.fill(row)
			return cells, err
		})
}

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
// T is a struct of string fields. A field's column is its csv tag, or else its name. Names
// match in any case, with spaces, _ and - ignored, and an exact match wins. A column tagged
// like `csv:"note,optional"` may be absent, and is then "". Unexported fields, and those
// tagged `csv:"-"`, are left alone.
//
// Any other kind of T, field or tag, two fields for one column, or no required column is
// the program's fault. The run then ends with a plain error that names it.
func From[T any](file io.Reader) traverse.Pipeline[Row, T] {
	var (
		used  atomic.Bool
		rows  *table
		cells T
	)
	source := func(yield func(Row, error) bool) {
		err := errUsed
		if !used.Swap(true) {
			rows, err = openTable(file, reflect.ValueOf(&cells).Elem())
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
		Try(func(Row) (T, error) {
			err := rows.fill()
			return cells, err
		})
}

// Row is a row as the file has it. It stays valid after the run has gone on.
type Row struct {
	Line int    // where it starts, from 1, as an editor counts
	Text string // as the file has it, with \n between its lines and none at the end

	header  *header
	damaged bool
}

// Cell returns the row's cell in a column of the file, by any spelling of its name. It returns
// "" if there is no such column, or if the row is damaged.
func (r Row) Cell(column string) string {
	if r.header == nil || r.damaged {
		return ""
	}
	position := r.header.find(column)
	for i, cell := range cellsOf(r.Text, r.header.separator) {
		if i == position {
			return cell
		}
	}
	return ""
}

// Header returns the header's text, in the form of [Row.Text]. With it, rejected rows can be
// saved as a file, mended and read again.
func (r Row) Header() string {
	if r.header == nil {
		return ""
	}
	return r.header.text
}

package main

import (
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"

	"github.com/jszwec/csvutil"
	"github.com/samber/lo"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/otherwise/otherwise/result"
)

// line is a row of a file. Its cells are a failure if it has the wrong width.
type line[T any] struct {
	number int
	cells  result.Result[T]
}

// lines yields the rows of a CSV file whose header has a column for each field of T.
func lines[T any](file io.Reader) iter.Seq2[line[T], error] {
	return func(yield func(line[T], error) bool) {
		records := csv.NewReader(transform.NewReader(file, unicode.BOMOverride(transform.Nop)))
		records.FieldsPerRecord, records.ReuseRecord = -1, true
		dec, err := newDecoder[T](records)
		if err != nil {
			yield(line[T]{}, err)
			return
		}
		for cells := new(T); ; {
			err := dec.Decode(cells)
			if err != nil && !errors.Is(err, csvutil.ErrFieldCount) {
				if !errors.Is(err, io.EOF) {
					yield(line[T]{}, err)
				}
				return
			}
			if number, _ := records.FieldPos(0); !yield(line[T]{number, result.Of(*cells, err)}, nil) {
				return
			}
		}
	}
}

func newDecoder[T any](records *csv.Reader) (*csvutil.Decoder, error) {
	dec, err := csvutil.NewDecoder(records)
	if errors.Is(err, io.EOF) {
		return nil, errors.New("the file is empty")
	}
	for _, column := range lo.Must(csvutil.Header(new(T), "")) {
		if err != nil || lo.Count(dec.Header(), column) != 1 {
			return nil, errors.Join(fmt.Errorf("the first line must be a CSV header, with commas, that has the column %q once", column), err)
		}
	}
	return dec, nil
}

// openChecked reads a file through once, so that a broken one is found before anything is
// written. It returns the file at its start, and its checksum.
func openChecked[T any](s *result.Scope, open func(string) (fs.File, error), name string) (io.Reader, string) {
	file, sum := s.Try(open(name)), sha256.New()
	s.Defer(file.Close)
	for l, err := range lines[T](io.TeeReader(file, sum)) {
		s.Bind(result.Of(l, err).Wrap(name))
	}
	s.Try(file.(io.Seeker).Seek(0, io.SeekStart))
	return file, fmt.Sprintf("%x", sum.Sum(nil))
}

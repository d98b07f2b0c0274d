package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

// output writes the valid rows to the named file as JSON Lines, or nowhere if there is no name.
// It creates the file on first use, so that input which is no table leaves an old one alone.
type output struct {
	name   string
	file   *os.File
	buffer *bufio.Writer
	lines  *json.Encoder
}

// open creates the file, unless it is open already.
func (o *output) open() error {
	switch {
	case o.name == "" || o.file != nil:
		return nil
	case o.name == "-":
		return errors.New("-out needs a file, since the failures go to standard output")
	case holdsATable(o.name):
		return fmt.Errorf("-out would overwrite %s, which is the input or a table like it", o.name)
	}
	file, err := os.Create(o.name)
	if err != nil {
		return err
	}
	o.file = file
	o.buffer = bufio.NewWriterSize(file, 64<<10)
	o.lines = json.NewEncoder(o.buffer)
	return nil
}

func (o *output) save(n navaid) error {
	if err := o.open(); err != nil || o.file == nil {
		return err
	}
	return o.lines.Encode(&n)
}

func (o *output) close() error {
	if o.file == nil {
		return nil
	}
	return errors.Join(o.buffer.Flush(), o.file.Close())
}

// holdsATable goes by the content, and so knows the input under any name, even
// when it comes through a pipe.
func holdsATable(name string) bool {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	top, _ := io.ReadAll(io.LimitReader(file, 1<<20))
	_ = file.Close()                                                // it was only read
	return hasHeader(top) || hasHeader(bytes.ToValidUTF8(top, nil)) // its rows may be in another encoding
}

func hasHeader(table []byte) bool {
	errRow := errors.New("it has a row")
	_, err := csvfile.From[row](bytes.NewReader(table)).
		RejectViolations(0, func(traverse.Rejected[csvfile.Row]) error { return errRow }).
		Each(context.Background(), func(row) error { return errRow })
	return err == nil || errors.Is(err, errRow)
}

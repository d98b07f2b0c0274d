package main

import (
	"bufio"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

//go:embed sample.csv
var sample string

// openInput returns the file that args name. Reading it fails once ctx ends.
func openInput(ctx context.Context, args []string) (io.Reader, error) {
	switch {
	case len(args) == 0:
		return strings.NewReader(sample), nil
	case len(args) > 1:
		return nil, fmt.Errorf("want one file, after any flags, but got %q", args)
	}
	// A pipeline cannot stop while its source blocks, as a terminal or a pipe may.
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() { w.CloseWithError(copyFile(w, args[0])) }()
	return r, nil
}

func copyFile(w io.Writer, name string) (err error) {
	file := os.Stdin
	if name != "-" {
		if file, err = os.Open(name); err != nil {
			return err
		}
	}
	_, err = io.Copy(w, file)
	return errors.Join(err, file.Close())
}

// output takes the valid rows.
type output struct {
	save  func(navaid) error
	close func() error
}

// createOutput writes JSON Lines to the named file, or nothing if there is no name.
func createOutput(name string) (output, error) {
	switch {
	case name == "":
		return output{func(navaid) error { return nil }, func() error { return nil }}, nil
	case name == "-":
		return output{}, errors.New("-out needs a file, since the failures go to standard output")
	case holdsATable(name):
		return output{}, fmt.Errorf("-out would overwrite %s, which is the input or a table like it", name)
	}
	file, err := os.Create(name)
	if err != nil {
		return output{}, err
	}
	buffer := bufio.NewWriterSize(file, 64<<10)
	lines := json.NewEncoder(buffer)
	return output{
		save:  func(n navaid) error { return lines.Encode(&n) },
		close: func() error { return errors.Join(buffer.Flush(), file.Close()) },
	}, nil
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
	_, err = readHeader(file)
	_ = file.Close() // it was only read
	return err == nil
}

package main

import (
	"context"
	_ "embed"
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

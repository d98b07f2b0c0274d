// Csvimport validates a CSV file of radio navigation aids, in the format of
// OurAirports' navaids.csv, and prints each failure with its line and column.
//
// Usage:
//
//	csvimport [-strict] [-max-rejects N] [-out FILE] [file]
//
// The file - is standard input. Without a file it reads a small built-in sample.
// It exits with 0 once it has checked every row, with 1 if -strict or -max-rejects
// stopped it, with 2 if it cannot read or write, and with 130 on Ctrl-C. However it
// stops, -out holds the valid rows up to there.
//
// To learn the library, read validate.go and pipeline.go.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/signal"
	"syscall"

	"github.com/otherwise/otherwise/option"
)

func main() {
	strict := flag.Bool("strict", false, "stop at the first bad row, and exit with 1")
	out := flag.String("out", "", "write the valid rows to this `file`, as JSON Lines")
	var maxRejects option.Option[uint]
	flag.TextVar(&maxRejects, "max-rejects", maxRejects, "stop at the next bad row after `N` of them, and exit with 1")
	flag.Parse()
	if *strict {
		maxRejects = option.Some[uint](0)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends it at once

	file, err := openInput(ctx, flag.Args())
	exitOn(err)
	valid := &output{name: *out}
	t, err := importRows(ctx, file, maxRejects.Otherwise(math.MaxUint), valid)
	if err == nil {
		err = valid.open() // a table with no rows gives an empty file
	}
	exitOn(valid.close())

	switch {
	case errors.Is(err, context.Canceled):
		finish(130, "interrupted after "+t.String())
	case errors.Is(err, errTooManyRejects) && *strict:
		finish(1, "stopped at the first bad row")
	case errors.Is(err, errTooManyRejects):
		finish(1, "too many bad rows, stopped after "+t.String())
	}
	exitOn(err)
	finish(0, t.String())
}

func finish(code int, lastLine string) {
	_, err := fmt.Println(lastLine)
	exitOn(err)
	os.Exit(code)
}

func exitOn(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "csvimport:", err)
		os.Exit(2)
	}
}

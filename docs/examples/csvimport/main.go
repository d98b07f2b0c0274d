// Csvimport validates a CSV file of radio navigation aids, in the format of
// OurAirports' navaids.csv, and prints each failure with its line and column.
//
// Usage:
//
//	csvimport [-strict] [file]
//
// Without a file it reads a small built-in sample. It exits with 0 once it has
// checked every row, with 1 if -strict met a bad row, and with 2 if it cannot
// read the file.
//
// To learn the library, start with validate.go.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

//go:embed sample.csv
var sample []byte

func main() {
	strict := flag.Bool("strict", false, "stop at the first bad row, and exit with 1")
	flag.Parse()

	rows, err := input(flag.Args()).Try(decode).Try(readRows).Get()
	if err != nil {
		fmt.Fprintln(os.Stderr, "csvimport:", err)
		os.Exit(2)
	}

	var valid []navaid
	if *strict {
		valid, err = traverse.Slice(rows, parseNavaid).Get()
	} else {
		valid, err = traverse.Partition(rows, parseNavaid)
	}

	var failures []traverse.Failure
	if found, ok := errors.AsType[*traverse.Error](err); ok {
		failures = found.Failures
	}
	for _, f := range failures {
		fmt.Println(describe(f, rows))
	}
	if *strict && err != nil {
		fmt.Println("stopped at the first bad row")
		os.Exit(1)
	}
	fmt.Printf("%d rows: %d valid, %d rejected, %d failures\n", len(rows), len(valid), len(rows)-len(valid), len(failures))
}

func input(args []string) result.Result[[]byte] {
	switch len(args) {
	case 0:
		return result.Ok(sample)
	case 1:
		return result.Of(os.ReadFile(args[0]))
	}
	return result.Errorf[[]byte]("want one file, after any flags, but got %q", args)
}

// describe turns the path [3].power, an index and a column, into "line 5: power".
func describe(f traverse.Failure, rows []*row) string {
	line, column := rows[f.Path[0].(int)].line, f.Path[1:].String()
	return fmt.Sprintf("line %d: %s: %v", line, lo.CoalesceOrEmpty(column, "row"), f.Err)
}

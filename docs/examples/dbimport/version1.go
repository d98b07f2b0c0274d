package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// An import of version 1 has counted its rows with encoding/csv, which takes a lone CR for
// text. It can go on only if csvfile counts the same rows. A new program needs none of this.

// checkVersion1 returns an error unless both readers count the rows of t alike.
func checkVersion1(t *table) error {
	differs := fmt.Errorf("cannot resume, since an earlier dbimport counted the rows of %s differently, "+
		"as it did with a lone CR: %s", t.name, howToStartAgain)

	records := csv.NewReader(transform.NewReader(t.reader(), unicode.BOMOverride(transform.Nop)))
	records.FieldsPerRecord = -1
	count := 0
	for {
		cells, err := records.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		// To csvfile this is no row, which could hide that it finds one more elsewhere.
		if len(cells) == 1 && cells[0] != "" && strings.Trim(cells[0], "\r") == "" {
			return differs
		}
		count++
	}
	if count-1 != t.rows { // the header is no row
		return differs
	}
	return nil
}

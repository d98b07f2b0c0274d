package testkit

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/samber/lo"
	"golang.org/x/text/encoding/unicode"
)

// WriteTable returns records as encoding/csv writes them.
func WriteTable(records [][]string, separator rune) string {
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma = separator
	lo.Must0(w.WriteAll(records))
	return out.String()
}

// WaysToSave returns a clean CSV file in each of the forms that package csvfile reads alike.
// No cell of the table may have a line break.
func WaysToSave(table string) map[string]string {
	records := lo.Must(csv.NewReader(strings.NewReader(table)).ReadAll())
	table = WriteTable(records, ',')
	header, rows, _ := strings.Cut(table, "\n")
	changed := func(change func(line int, cells []string) []string) [][]string {
		return lo.Map(records, func(cells []string, line int) []string { return change(line, slices.Clone(cells)) })
	}
	padded := lo.Map(records, func(cells []string, _ int) string {
		return strings.Join(lo.Map(cells, func(cell string, _ int) string {
			return " " + strings.TrimSuffix(WriteTable([][]string{{cell}}, ','), "\n") + "\u00a0 "
		}), ",")
	})
	quoted := lo.Map(records, func(cells []string, _ int) string {
		return `"` + strings.Join(lo.Map(cells, func(cell string, _ int) string { return strings.ReplaceAll(cell, `"`, `""`) }), `","`) + `"`
	})
	utf16 := func(order unicode.Endianness) string {
		return lo.Must(unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(table, "\n", "\r\n")))
	}
	return map[string]string{
		"byte-order mark":            "\ufeff" + table,
		"UTF-16LE":                   utf16(unicode.LittleEndian),
		"UTF-16BE":                   utf16(unicode.BigEndian),
		"CRLF":                       strings.ReplaceAll(table, "\n", "\r\n"),
		"CR":                         strings.ReplaceAll(table, "\n", "\r"),
		"no last line end":           strings.TrimSuffix(table, "\n"),
		"semicolons":                 WriteTable(records, ';'),
		"tabs":                       WriteTable(records, '\t'),
		"bars":                       WriteTable(records, '|'),
		"sep line":                   "sep=:\r\n" + WriteTable(records, ':'),
		"titles":                     "Export of 31 January\n\"all\" of them,,\n\n" + table,
		"respelt header":             strings.ToUpper(strings.ReplaceAll(header, "_", " ")) + "\n" + rows,
		"another order":              WriteTable(changed(func(_ int, cells []string) []string { slices.Reverse(cells); return cells }), ','),
		"extra column":               WriteTable(changed(func(line int, cells []string) []string { return append(cells, lo.Ternary(line == 0, "remark", "a\nb")) }), ','),
		"spaces around cells":        strings.Join(padded, "\n"),
		"all quoted":                 strings.Join(quoted, "\n"),
		"blank rows":                 header + "\n\n,,\n" + rows + " \n" + strings.Repeat(",", len(records[0])-1) + "\n",
		"separator after each row":   header + "\n" + strings.ReplaceAll(rows, "\n", ",\n"),
		"separator after the header": header + ",\n" + rows,
		"separator after each line":  strings.ReplaceAll(table, "\n", ",\n"),
	}
}

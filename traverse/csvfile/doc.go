// Package csvfile starts a pipeline at a CSV file. A file as people save it reads like a
// clean one, and a damaged row costs that row.
//
//	type RawItem struct {
//		SKU, Qty string
//		Discount string `csv:"discount_percent,optional"`
//	}
//
//	summary, err := csvfile.From[RawItem](file).
//		FlatMap(parseItem).
//		RejectViolations(100, report).
//		Batches(ctx, 500, insert)
//
// There are no options, because the header that the struct asks for tells the rest. Cells stay
// text, and package rule parses them, so that every failure has a code and a column.
//
// # What reads like a clean file
//
//   - UTF-8 and UTF-16, with or without a byte-order mark, and LF, CRLF or CR line ends.
//   - Commas, semicolons, tabs or |, and the separator that Excel's sep= line names.
//   - Up to 1,000 lines of titles above the header, columns in any order, and extra columns.
//   - Spaces around a cell, which are dropped. Those inside quotes stay.
//   - Line breaks and doubled quotes inside quotes, and a quote inside an unquoted cell.
//   - A separator at the end of every row, or of the header alone. If the first three rows
//     agree on a width that differs from the header's only by empty cells at the end, that is
//     the file's width.
//
// An empty line is no element. Every other row below the header is one, and is filtered if
// all its cells are blank. A stored Summary depends on this count, so it will not change.
//
// # Damaged rows
//
// A damaged row is a failed element, with a Violation of the code "syntax" and the param
// "line". A row is damaged if it does any of these:
//
//   - It has more or fewer cells than the file's width, or a value beyond the header's end.
//   - It opens a quote that is never closed, or closes one in the middle of a cell. The row
//     ends with the line on which that cell opened, and reading goes on at the next.
//   - It has two unquoted cells that each hold an odd number of quotes.
//   - It has three lines or more, each with exactly the separators of a whole row, in a file
//     of three columns or more. Two stray quotes have then swallowed the rows between them.
//   - It repeats the header.
//
// Otherwise, quoting that is well formed is believed. So two stray quotes can still join rows
// unseen: check a column that must be one line. And the lines of a cell whose own quote is
// broken, as in a file that was cut off, are read as rows.
//
// # What ends the run
//
// These faults of the file are Violations of the code "syntax", with the param "line" where
// there is one. They are errors of the source, so no Reject takes them.
//
//   - The file is empty, or its header lacks a column, has one twice, or has a broken quote.
//   - A line above the header looks like a row.
//   - A later row has the header's names in another order.
//   - The file has another encoding, or a NUL.
//   - A row is over 16 MB.
//
// A read error is returned as it is. Time is in proportion to the file, whatever its quotes,
// and the limit on a row bounds the memory.
package csvfile

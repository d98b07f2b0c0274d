// Package csvfile starts a pipeline at a CSV file. A file as people save it reads like a
// clean one, and a damaged row costs only that row.
//
//	type RawItem struct {
//		SKU, Qty string
//		Discount string `csv:"discount_percent,or=discount,optional"`
//	}
//
//	summary, err := csvfile.From[RawItem](file).
//		FlatMap(parseItem).
//		RejectViolations(100, report).
//		Batches(ctx, 500, insert)
//
// The names in the struct find the header, and the header shows the separator. A [Format] says the
// few things that a file cannot. Cells stay text, and package rule parses them.
//
// A damaged row is an element that has failed, and a fault of the whole file ends the run. Both
// are Violations with the code "syntax". docs/csv.md has the rules for each.
package csvfile

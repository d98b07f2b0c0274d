package csvfile_test

import (
	"context"
	"fmt"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/csvfile"
	"github.com/otherwise/otherwise/traverse/rule"
)

func ExampleFrom() {
	type RawItem struct {
		SKU, Qty string
		Discount string `csv:"discount_percent,optional"`
	}
	file := strings.NewReader(`Stock in January
Qty;SKU
2;24" dish
3;"mast
;
4;cable`)
	summary, err := csvfile.From[RawItem](file).
		RejectViolations(100, func(bad traverse.Rejected[csvfile.Row]) error {
			fmt.Println("line", bad.Input.Line, bad.Failures[0].Err)
			return nil
		}).
		Each(context.Background(), func(raw RawItem) error {
			fmt.Println(raw.Qty, "of", raw.SKU)
			return nil
		})
	fmt.Printf("%+v %v\n", summary, err)
	// Output:
	// 2 of 24" dish
	// line 4 opens a quote that is not closed
	// 4 of cable
	// {Passed:2 Filtered:1 Rejected:1 Next:4} <nil>
}

// A program that knows a file's encoding names it. Such a decoder garbles a file that is in UTF-8.
func ExampleFrom_encoding() {
	type RawItem struct{ SKU, Price string }
	file := strings.NewReader("sku;price\ncaf\xe9;2 \x80")
	fmt.Println(csvfile.From[RawItem](charmap.Windows1252.NewDecoder().Reader(file)).Partition(context.Background()))
	// Output: [{café 2 €}] <nil>
}

func ExampleRow() {
	type RawItem struct{ Qty string }
	fmt.Println(csvfile.From[RawItem](strings.NewReader("Item Name,Qty\ntea,2\npot,many")).
		FlatMap(func(raw RawItem) result.Result[int] { return rule.Int(raw.Qty) }).
		RejectViolations(100, func(bad traverse.Rejected[csvfile.Row]) error {
			row := bad.Input
			fmt.Printf("%s is on line %d:\n%s\n%s\n", row.Cell("item_name"), row.Line, row.Header(), row.Text)
			return nil
		}).
		Partition(context.Background()))
	// Output:
	// pot is on line 3:
	// Item Name,Qty
	// pot,many
	// [2] <nil>
}

func ExampleFormat() {
	type RawItem struct{ SKU, Qty, Note string }
	format := csvfile.Format{Header: "sku;qty;note", ShortRows: true}
	fmt.Println(format.From[RawItem](strings.NewReader("café;2;ground\ntea;1")).Partition(context.Background()))
	// Output: [{café 2 ground} {tea 1 }] <nil>
}

func ExampleColumns() {
	type RawSale struct {
		csvfile.Row
		SKU string `csv:"sku,or=article"`
	}
	sales, err := csvfile.From[RawSale](strings.NewReader("Article,Jan,Feb\ntea,3,5")).Partition(context.Background())
	for _, sale := range sales {
		for _, month := range csvfile.Columns(sale.Row)[1:] {
			fmt.Println("line", sale.Line, sale.SKU, month, sale.Cell(month))
		}
	}
	fmt.Println(err)
	// Output:
	// line 2 tea Jan 3
	// line 2 tea Feb 5
	// <nil>
}

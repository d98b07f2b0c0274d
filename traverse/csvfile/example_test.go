package csvfile_test

import (
	"context"
	"fmt"
	"strings"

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

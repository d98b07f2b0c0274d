package frequency_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/otherwise/otherwise/docs/examples/frequency"
	"github.com/otherwise/otherwise/traverse/csvfile"
)

func ExampleParse() {
	fmt.Println(frequency.Parse(frequency.Row{ID: "1", Airport: "10", Type: " TWR ", Description: " ", MHz: "118,5"}))
	fmt.Println(frequency.Parse(frequency.Row{ID: "x", Airport: "10", Type: " ", MHz: "0"}))
	// Output:
	// Ok({1 10 TWR None 118.5})
	// Err(id: must be an integer; type: missing; frequency_mhz: must be at least 0.001)
}

func ExampleFrequency_Key() {
	fmt.Println(frequency.Frequency{ID: 1, Airport: 10, Type: "TWR", MHz: 118.5}.Key())
	// Output: {10 TWR 118.5}
}

func ExampleRow_CheckComma() {
	const file = "id,airport_ref,type,description,frequency_mhz\n1,10,A,,\"8,891\"\n2,10,A,,\"118,5\"\n"
	for _, file := range []string{file, "id;airport_ref;type;description;frequency_mhz\n1;10;A;;8,891"} {
		fmt.Println(csvfile.From[frequency.Row](strings.NewReader(file)).
			Check(frequency.Row.CheckComma).
			FlatMap(frequency.Parse).
			Partition(context.Background()))
	}
	// Output:
	// [{2 10 A None 118.5}] [0].frequency_mhz: may have a decimal comma or a comma for thousands; write it with a decimal point
	// [{1 10 A None 8.891}] <nil>
}

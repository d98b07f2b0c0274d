package frequency_test

import (
	"fmt"

	"github.com/otherwise/otherwise/docs/examples/frequency"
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

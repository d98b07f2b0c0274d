package result_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/otherwise/otherwise/result"
)

func ExampleResult_String() {
	fmt.Println(result.Ok(7).String(), result.Err[int](errors.New("boom")).String())
	// Output: Ok(7) Err(boom)
}

func ExampleResult_Format() {
	fmt.Printf("%.2f\n", result.Ok(1.5))
	// Output: Ok(1.50)
}

func ExampleResult_LogValue() {
	fmt.Println(result.Ok(7).LogValue(), result.Err[int](errors.New("boom")).LogValue())
	// Output: [ok=7] [error=boom]
}

func ExampleResult_Equal() {
	noon := time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)
	here, there := result.Ok(noon), result.Ok(noon.In(time.FixedZone("east", 3600)))
	fmt.Println(here.Equal(there), here == there)
	// Output: true false
}

// encoding/json calls MarshalJSONTo, and other encoders call MarshalJSON.
func ExampleResult_MarshalJSON() {
	data, err := json.Marshal([]result.Result[int]{result.Ok(7), result.Err[int](errors.New("boom"))})
	fmt.Println(string(data), err)
	// Output: [{"ok":7},{"error":"boom"}] <nil>
}

// encoding/json calls UnmarshalJSONFrom, and other decoders call UnmarshalJSON.
func ExampleResult_UnmarshalJSON() {
	var all []result.Result[int]
	err := json.Unmarshal([]byte(`[{"ok":7},{"error":"boom"}]`), &all)
	fmt.Println(all, err)
	// Output: [Ok(7) Err(boom)] <nil>
}

// A YAML library calls MarshalYAML and UnmarshalYAML. Here JSON stands in for it.
func ExampleResult_MarshalYAML() {
	node, _ := result.Ok(7).MarshalYAML()
	data, _ := json.Marshal(node)

	var back result.Result[int]
	err := back.UnmarshalYAML(func(target any) error {
		if members, ok := target.(*map[any]any); ok { // YAML has such maps, and JSON does not
			*members = map[any]any{"ok": 7}
			return nil
		}
		return json.Unmarshal(data, target)
	})
	fmt.Println(string(data), back, err)
	// Output: {"ok":7} Ok(7) <nil>
}

// encoding/gob calls GobEncode and GobDecode.
func ExampleResult_GobEncode() {
	var wire bytes.Buffer
	if err := gob.NewEncoder(&wire).Encode([]result.Result[int]{result.Ok(7), result.Err[int](errors.New("boom"))}); err != nil {
		fmt.Println(err)
	}
	var back []result.Result[int]
	err := gob.NewDecoder(&wire).Decode(&back)
	fmt.Println(back, err)
	// Output: [Ok(7) Err(boom)] <nil>
}

func ExampleResult_MarshalBSON() {
	fmt.Println(result.Ok(5).MarshalBSON())
	fmt.Println(result.Ok(5).MarshalCBOR())
	// Output:
	// [] result: BSON would write this as an empty document; store what Get returns (see docs/frameworks.md)
	// [] result: CBOR would write this as an empty document; store what Get returns (see docs/frameworks.md)
}

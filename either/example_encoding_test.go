package either_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"time"

	"github.com/otherwise/otherwise/either"
)

func ExampleEither_String() {
	fmt.Println(either.Right[string](7).String(), either.Left[string, int]("late").String())
	// Output: Right(7) Left(late)
}

func ExampleEither_Format() {
	fmt.Printf("%.2f\n", either.Right[string](1.5))
	// Output: Right(1.50)
}

func ExampleEither_LogValue() {
	fmt.Println(either.Right[string](7).LogValue(), either.Left[string, int]("late").LogValue())
	// Output: [right=7] [left=late]
}

func ExampleEither_Equal() {
	noon := time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)
	here, there := either.Right[string](noon), either.Right[string](noon.In(time.FixedZone("east", 3600)))
	fmt.Println(here.Equal(there), here == there)
	// Output: true false
}

// encoding/json calls MarshalJSONTo, and other encoders call MarshalJSON.
func ExampleEither_MarshalJSON() {
	data, err := json.Marshal([]either.Either[string, int]{either.Right[string](7), either.Left[string, int]("late")})
	fmt.Println(string(data), err)
	// Output: [{"right":7},{"left":"late"}] <nil>
}

// encoding/json calls UnmarshalJSONFrom, and other decoders call UnmarshalJSON.
func ExampleEither_UnmarshalJSON() {
	var all []either.Either[string, int]
	err := json.Unmarshal([]byte(`[{"right":7},{"left":"late"}]`), &all)
	fmt.Println(all, err)
	// Output: [Right(7) Left(late)] <nil>
}

// A YAML library calls MarshalYAML and UnmarshalYAML. Here JSON stands in for it.
func ExampleEither_MarshalYAML() {
	node, _ := either.Right[string](7).MarshalYAML()
	data, _ := json.Marshal(node)

	var back either.Either[string, int]
	err := back.UnmarshalYAML(func(target any) error {
		if members, ok := target.(*map[any]any); ok { // YAML has such maps, and JSON does not
			*members = map[any]any{"right": 7}
			return nil
		}
		return json.Unmarshal(data, target)
	})
	fmt.Println(string(data), back, err)
	// Output: {"right":7} Right(7) <nil>
}

// encoding/gob calls GobEncode and GobDecode.
func ExampleEither_GobEncode() {
	var wire bytes.Buffer
	if err := gob.NewEncoder(&wire).Encode([]either.Either[string, int]{either.Right[string](7), either.Left[string, int]("late")}); err != nil {
		fmt.Println(err)
	}
	var back []either.Either[string, int]
	err := gob.NewDecoder(&wire).Decode(&back)
	fmt.Println(back, err)
	// Output: [Right(7) Left(late)] <nil>
}

func ExampleEither_MarshalBSON() {
	fmt.Println(either.Right[string](5).MarshalBSON())
	fmt.Println(either.Right[string](5).MarshalCBOR())
	// Output:
	// [] either: BSON would write this as an empty document; store Left().Ptr() and Right().Ptr() (see docs/frameworks.md)
	// [] either: CBOR would write this as an empty document; store Left().Ptr() and Right().Ptr() (see docs/frameworks.md)
}

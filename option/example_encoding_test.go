package option_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"flag"
	"fmt"
	"time"

	"github.com/otherwise/otherwise/option"
)

func ExampleOption_String() {
	fmt.Println(option.Some(7).String(), option.None[int]().String())
	// Output: Some(7) None
}

func ExampleOption_Format() {
	fmt.Printf("%.2f\n", option.Some(1.5))
	// Output: Some(1.50)
}

func ExampleOption_LogValue() {
	fmt.Println(option.Some(7).LogValue(), option.None[int]().LogValue())
	// Output: 7 <nil>
}

func ExampleOption_Equal() {
	noon := time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)
	here, there := option.Some(noon), option.Some(noon.In(time.FixedZone("east", 3600)))
	fmt.Println(here.Equal(there), here == there)
	// Output: true false
}

// encoding/json calls MarshalJSONTo, and other encoders call MarshalJSON.
func ExampleOption_MarshalJSON() {
	data, err := json.Marshal([]option.Option[int]{option.Some(7), option.None[int]()})
	fmt.Println(string(data), err)
	// Output: [7,null] <nil>
}

// encoding/json calls UnmarshalJSONFrom, and other decoders call UnmarshalJSON.
func ExampleOption_UnmarshalJSON() {
	var all []option.Option[int]
	err := json.Unmarshal([]byte(`[7,null]`), &all)
	fmt.Println(all, err)
	// Output: [Some(7) None] <nil>
}

// A YAML library calls MarshalYAML and UnmarshalYAML. Here JSON stands in for it.
func ExampleOption_MarshalYAML() {
	node, _ := option.Some(7).MarshalYAML()
	data, _ := json.Marshal(node)

	var back option.Option[int]
	err := back.UnmarshalYAML(func(target any) error { return json.Unmarshal(data, target) })
	fmt.Println(string(data), back, err)
	// Output: 7 Some(7) <nil>
}

// encoding/gob calls GobEncode and GobDecode.
func ExampleOption_GobEncode() {
	var wire bytes.Buffer
	if err := gob.NewEncoder(&wire).Encode([]option.Option[int]{option.Some(7), option.None[int]()}); err != nil {
		fmt.Println(err)
	}
	var back []option.Option[int]
	err := gob.NewDecoder(&wire).Decode(&back)
	fmt.Println(back, err)
	// Output: [Some(7) None] <nil>
}

func ExampleOption_UnmarshalJSON_patch() {
	for _, body := range []string{`{}`, `{"age":null}`, `{"age":7}`} {
		var patch struct {
			Age option.Option[option.Option[int]] `json:"age,omitzero"`
		}
		err := json.Unmarshal([]byte(body), &patch)
		fmt.Println(patch.Age, err)
	}
	// Output:
	// None <nil>
	// Some(None) <nil>
	// Some(Some(7)) <nil>
}

func ExampleOption_IsZero() {
	fmt.Println(option.Some(false).IsZero(), option.None[bool]().IsZero())
	// Output: false true
}

func ExampleOption_MarshalText() {
	text, err := option.Some(90 * time.Second).MarshalText()
	fmt.Println(string(text), err)
	// Output: 1m30s <nil>
}

func ExampleOption_UnmarshalText() {
	var limit, offset option.Option[int]
	flags := flag.NewFlagSet("list", flag.ContinueOnError)
	flags.TextVar(&limit, "limit", limit, "the most rows to show")
	flags.TextVar(&offset, "offset", offset, "the first row to show")
	err := flags.Parse([]string{"-limit", "0"})
	fmt.Println(limit, offset, err)
	// Output: Some(0) None <nil>
}

func ExampleOption_UnmarshalTOML() {
	var ratio option.Option[float64]
	err := ratio.UnmarshalTOML(0.123456789) // as BurntSushi/toml does for: ratio = 0.123456789
	fmt.Println(ratio, err)
	// Output: Some(0.123456789) <nil>
}

// encoding/xml calls MarshalXML for an element, and MarshalXMLAttr for an attribute.
func ExampleOption_MarshalXML() {
	type book struct {
		Year        option.Option[int] `xml:"year,attr"`
		Title, Note option.Option[string]
	}
	data, err := xml.Marshal(book{Year: option.Some(1843), Title: option.Some("Notes")})
	fmt.Println(string(data), err)
	// Output: <book year="1843"><Title>Notes</Title></book> <nil>
}

// encoding/xml calls UnmarshalXML for an element, and UnmarshalXMLAttr for an attribute.
func ExampleOption_UnmarshalXML() {
	var book struct {
		Year        option.Option[int] `xml:"year,attr"`
		Title, Note option.Option[string]
	}
	err := xml.Unmarshal([]byte(`<book year="1843"><Title>Notes</Title></book>`), &book)
	fmt.Println(book.Year, book.Title, book.Note, err)
	// Output: Some(1843) Some(Notes) None <nil>
}

func ExampleOption_Scan() {
	var age option.Option[int]
	for _, column := range []any{int64(0), nil} { // as rows.Scan(&age) does
		err := age.Scan(column)
		fmt.Println(age, err)
	}
	// Output:
	// Some(0) <nil>
	// None <nil>
}

func ExampleOption_Value() {
	fmt.Println(option.Some(7).Value())
	fmt.Println(option.None[int]().Value())
	// Output:
	// 7 <nil>
	// <nil> <nil>
}

func ExampleOption_ValidatorValue() {
	fmt.Printf("%#v\n", option.None[int]().ValidatorValue())
	// Output: (*int)(nil)
}

func ExampleOption_MarshalBSON() {
	fmt.Println(option.Some(5).MarshalBSON())
	fmt.Println(option.Some(5).MarshalCBOR())
	// Output:
	// [] option: BSON would write this as an empty document; use a pointer, or register a codec with package bridge (see docs/frameworks.md)
	// [] option: CBOR would write this as an empty document; use a pointer, or embed it in a type whose MarshalCBOR writes Ptr() (see docs/frameworks.md)
}

func ExampleOption_UnmarshalParam() {
	var name option.Option[string]
	var page option.Option[int]
	fmt.Println(name.UnmarshalParam(""), page.UnmarshalParam(" 2 "))
	fmt.Printf("%q %d\n", name, page)
	// Output:
	// <nil> <nil>
	// Some("") Some(2)
}

func ExampleOption_JSONSchemaAlias() {
	fmt.Printf("%T\n", option.None[int]().JSONSchemaAlias())
	// Output: *int
}

package rule_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"time"
	"uuid"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func ExampleViolation() {
	even := func(n int) error {
		if n%2 != 0 {
			return &rule.Violation{Code: "even", Message: "must be even"}
		}
		return nil
	}
	fmt.Println(rule.Int("7").Check(even).Err().Error())
	// Output: must be even
}

func ExampleViolation_Error() {
	violation := &rule.Violation{Code: "even", Message: "must be even"}
	fmt.Println(violation.Error())
	// Output: must be even
}

func ExampleText() {
	fmt.Println(rule.Text(" Ada "), rule.Text("  "))
	// Output: Ok(Ada) Err(missing)
}

func ExampleParse() {
	fmt.Println(rule.Parse("90m", "duration", time.ParseDuration))
	fmt.Println(rule.Parse("1234", "UUID", uuid.Parse))
	// Output:
	// Ok(1h30m0s)
	// Err(must be a valid UUID)
}

func ExampleEmail() {
	fmt.Println(rule.Email(" ada@example.com "), rule.Email("Ada <ada@example.com>"))
	// Output: Ok(ada@example.com) Err(must be an email address)
}

func ExampleURL() {
	fmt.Println(rule.URL("https://example.com/a"))
	fmt.Println(rule.URL("http://example.com/a", "https"))
	// Output:
	// Ok(https://example.com/a)
	// Err(must be a URL that starts with https://)
}

func ExampleMinFunc() {
	opening := time.Date(2024, time.March, 1, 0, 0, 0, 0, time.UTC)
	fmt.Println(rule.Time("2024-02-29", time.DateOnly).Check(rule.MinFunc(opening, time.Time.Compare)))
	// Output: Err(must be at least 2024-03-01T00:00:00Z)
}

func ExampleMaxFunc() {
	closing := time.Date(2024, time.March, 1, 0, 0, 0, 0, time.UTC)
	fmt.Println(rule.Time("2024-03-02", time.DateOnly).Check(rule.MaxFunc(closing, time.Time.Compare)))
	// Output: Err(must be at most 2024-03-01T00:00:00Z)
}

func ExampleRequired() {
	fmt.Println(rule.Required("Ada"), rule.Required("") == result.Err[string](rule.ErrRequired))
	// Output: Ok(Ada) true
}

func ExampleOptional() {
	for _, text := range []string{"5", "", "many"} {
		fmt.Println(rule.Optional(rule.Int(text)))
	}
	// Output:
	// Ok(Some(5))
	// Ok(None)
	// Err(must be an integer)
}

func ExampleInt() {
	fmt.Println(rule.Int(" 12.00 "))
	fmt.Println(rule.Int("1,234"))
	// Output:
	// Ok(12)
	// Err(must be an integer, with no separator of thousands or decimals)
}

func ExampleFloat() {
	fmt.Println(rule.Float("−2.5"), rule.Float("NaN"))
	// Output: Ok(-2.5) Err(must be a number)
}

func ExampleBool() {
	fmt.Println(rule.Bool("Yes"), rule.Bool("off"), rule.Bool(""))
	// Output: Ok(true) Ok(false) Err(missing)
}

func ExampleTime() {
	fmt.Println(rule.Time("29.02.2024", time.DateOnly, "02.01.2006"))
	fmt.Println(rule.Time("tomorrow", time.DateOnly))
	// Output:
	// Ok(2024-02-29 00:00:00 +0000 UTC)
	// Err(must be a time such as 2006-01-31)
}

func ExampleBetween() {
	fmt.Println(rule.Int("0").Check(rule.Between(1, 1000)))
	fmt.Println(rule.Min(18)(17))
	fmt.Println(rule.Max(time.Minute)(time.Hour))
	// Output:
	// Err(must be between 1 and 1000)
	// must be at least 18
	// must be at most 1m0s
}

func ExampleLength() {
	fmt.Println(rule.Length(1, 5)("größe"), rule.Length(1, 5)("größer"))
	// Output: <nil> must have 1 to 5 characters
}

func ExampleCount() {
	fmt.Println(rule.Count[string](1, 50)(nil))
	// Output: must have 1 to 50 items
}

func ExampleOneOf() {
	fmt.Println(rule.Required("XL").Check(rule.OneOf("S", "M", "L")))
	// Output: Err(must be one of S, M, L)
}

func ExampleMatches() {
	zip := rule.Matches(regexp.MustCompile(`^\d{5}$`))
	fmt.Println(zip("12345"), zip("1234"))
	// Output: <nil> must match ^\d{5}$
}

func ExampleUnique() {
	fmt.Println(traverse.All.Each([]string{"tea", "pot", "tea"}, rule.Unique[string]()))
	// Output: [2]: must not be repeated
}

// encoding/json reads the members through UnmarshalJSON or UnmarshalJSONFrom, and
// writes them through MarshalJSON or MarshalJSONTo.
func ExampleJSON() {
	var raw struct {
		SKU, Note rule.JSON[string]
		Qty       rule.JSON[int]
	}
	fmt.Println(json.Unmarshal([]byte(`{"qty":"2","sku":"tea"}`), &raw))
	fmt.Println(raw.SKU.Result(), raw.Note.Result(), raw.Qty.Result())

	text, _ := json.Marshal([]rule.JSON[string]{raw.SKU, raw.Note})
	fmt.Println(string(text))
	// Output:
	// <nil>
	// Ok(tea) Err(missing) Err(must be an integer)
	// ["tea",null]
}

func ExampleDecode() {
	type item struct {
		SKU rule.JSON[string]
		Qty rule.JSON[int]
	}
	fmt.Println(rule.Decode[item]([]byte(`{"sku":5,"qty":2.0}`)))
	fmt.Println(rule.Decode[item]([]byte(`{} garbage`)))
	// Output:
	// Ok({Err(must be a string) Ok(2)})
	// Err(is not valid JSON at line 1, column 4)
}

func ExampleJSON_IfSent() {
	type patch struct{ Name rule.JSON[string] }
	for _, body := range []string{`{}`, `{"name":"Ada"}`, `{"name":null}`} {
		fmt.Println(rule.Decode[patch]([]byte(body)).OrZero().Name.IfSent(rule.Text))
	}
	// Output:
	// Ok(None)
	// Ok(Some(Ada))
	// Err(missing)
}

// fmt prints a member through Format, and slog logs it through LogValue.
func ExampleJSON_Format() {
	prices := rule.Decode[[]rule.JSON[float64]]([]byte(`[1.5,"free"]`)).OrZero()
	fmt.Printf("%.2f\n", prices)
	fmt.Println(prices[0].LogValue(), prices[1].LogValue())
	// Output:
	// [Ok(1.50) Err(must be a number)]
	// 1.5 [error=must be a number]
}

func ExampleNumber() {
	fmt.Println(rule.Number("1,234.50", '.'))
	fmt.Println(rule.Number("1.234,50-", ',').FlatMap(rule.Float))
	fmt.Println(rule.Number("12 000", ',').FlatMap(rule.Int))
	fmt.Println(rule.Number("-17,22", '.'))
	// Output:
	// Ok(1234.50)
	// Ok(-1234.5)
	// Ok(12000)
	// Err(must be a number such as 1,234.56)
}

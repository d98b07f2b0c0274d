package rule_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func hasV2() bool { return len(decoders) > 1 }

func TestDecode(t *testing.T) {
	type user struct {
		FirstName string `json:"first_name"`
	}
	for text, want := range map[string]string{
		"\ufeff {\"first_name\":\"Ada\"}\r\n": "Ada", `{"FIRST_NAME":"Ada","other":[]}`: "Ada", `{"firstname":"Ada","first-name":"Ada"}`: "",
	} {
		assert.Equal(t, result.Ok(user{want}), rule.Decode[user]([]byte(text)), text)
	}
	for _, blank := range []string{"", " \n", "\ufeff", "null"} {
		assert.Same(t, rule.ErrRequired, rule.Decode[user]([]byte(blank)).Err())
	}
	assert.Equal(t, result.Ok(option.None[user]()), rule.Decode[option.Option[user]]([]byte("null")))
	assert.Equal(t, violation("type", "must be an object", params{"want": "object"}), rule.Decode[user]([]byte("[]")).Err())
}

func TestDecodeLocatesBadSyntax(t *testing.T) {
	for text, at := range map[string][2]int{
		`{}garbage`: {1, 3}, `{} {}`: {1, 4}, "\ufeffx": {1, 1}, `{"a":`: {1, 6}, "{\r\n \"é\": x}": {2, 7}, `{"a":"x","b":[}`: {1, 15},
	} {
		message := fmt.Sprintf("is not valid JSON at line %d, column %d", at[0], at[1])
		assert.Equal(t, violation("syntax", message, params{"line": at[0], "column": at[1]}), rule.Decode[tree]([]byte(text)).Err(), text)
	}
}

func TestDecodeLimitsTheDepth(t *testing.T) {
	nested := func(levels int) string { return strings.Repeat("[", levels) + strings.Repeat("]", levels) }
	for _, text := range []string{nested(200), `["\"` + nested(300) + `"]`, "[" + strings.Repeat("[],", 300) + "{}]"} {
		require.NoError(t, rule.Decode[any]([]byte(text)).Err())
	}
	for _, text := range []string{nested(201), `["\\",` + nested(200) + "]", `{"unknown":` + nested(200) + "}", strings.Repeat("[", 1e6)} {
		assert.Equal(t, violation("depth", "must not be nested more than 200 levels deep", params{"max": 200}), rule.Decode[tree]([]byte(text)).Err())
	}
}

// The files are from Nicolas Seriot's JSONTestSuite.
func TestDecodeTakesWhatJSONAllows(t *testing.T) {
	names := lo.Must(filepath.Glob(filepath.Join(testkit.PublicData(t, "json-accept"), "*.json")))
	require.NotEmpty(t, names)
	for _, name := range names {
		data := lo.Must(os.ReadFile(name))
		switch got := rule.Decode[any](data); {
		case strings.Contains(name, "duplicated_key") && hasV2():
			assert.Equal(t, "syntax", got.Err().(*rule.Violation).Code, name)
		case strings.Contains(name, "lonely_null"):
			assert.Same(t, rule.ErrRequired, got.Err())
		default:
			assert.Equal(t, result.Ok(testkit.FromJSON[any](t, string(data))), got, name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	testkit.Seed(f, "", "null", "\ufeff{}", `{"a":1,"b":[{"a":"x"},{"A":1e2,"a":2}]}`, `{"b":[{"b":[7]}]} x`, "[[[\"\\", "{\n\"\xff\":1}")
	f.Fuzz(func(t *testing.T, data []byte) {
		raw := rule.Decode[rule.JSON[tree]](data)
		for _, err := range []error{raw.FlatMap(parseTree).Err(), rule.Decode[point](data).Err(), rule.Decode[any](data).Err()} {
			if err == nil {
				require.True(t, json.Valid([]byte(strings.TrimPrefix(string(data), "\ufeff"))))
				continue
			}
			bad, ok := traverse.Violations(err)
			require.True(t, ok, "%v", err)
			if first := bad.Failures[0].Err.(*rule.Violation); first.Code == "syntax" {
				require.NoError(t, rule.Between(1, 1+strings.Count(string(data), "\n"))(first.Params["line"].(int)))
			}
		}
	})
}

// wholeNumber holds a member of an integer type to exact arithmetic.
func wholeNumber[T int | int8 | int64 | uint8 | uint64 | uintptr](t require.TestingT, text string) {
	exact, _ := new(big.Rat).SetString(text)
	var want T
	_, err := fmt.Sscan(exact.Num().String(), &want)
	fits := err == nil && exact.IsInt()

	results := []result.Result[T]{rule.Decode[T]([]byte(text)), rule.Decode[option.Option[*T]]([]byte(text)).Map(func(o option.Option[*T]) T { return *o.OrZero() })}
	for _, decode := range decoders {
		var member rule.JSON[T]
		require.NoError(t, decode([]byte(text), &member))
		results = append(results, member.Result())
	}
	for _, got := range results {
		if fits {
			require.Equal(t, result.Ok(want), got, text)
		} else {
			require.ErrorContains(t, got.Err(), "must be an integer", text)
		}
	}
}

func TestWholeNumbers(t *testing.T) {
	numbers := rapid.StringMatching(`-?(0|1|12|127|128|255|9007199254740993|9223372036854775807|9223372036854775808|18446744073709551615)` +
		`(\.[05]{1,3})?([eE][-+]?[012]?[0-9])?`)
	testkit.Property(t, func(t *rapid.T) {
		text := numbers.Draw(t, "number")
		for _, check := range []func(require.TestingT, string){
			wholeNumber[int], wholeNumber[int8], wholeNumber[int64], wholeNumber[uint8], wholeNumber[uint64], wholeNumber[uintptr],
		} {
			check(t, text)
		}
	})
	assert.Equal(t, result.Ok(0), rule.Decode[int]([]byte("0e99999999999999999999")))
	for _, text := range []string{"1e999999999", "1e-999999999", "1e99999999999999999999", "1e-99999999999999999999"} {
		assert.Less(t, testkit.Allocated(func() { require.Error(t, rule.Decode[int]([]byte(text)).Err()) }), 1e6)
	}
}

// hooked fails in the way that its text names.
type hooked struct{}

var hookErrors = map[string]error{
	"abort":  traverse.Abort(io.ErrClosedPipe),
	"list":   traverse.ErrorAt("zip", rule.ErrRequired),
	"hidden": traverse.Abort(traverse.ErrorAt("zip", rule.ErrRequired)),
	"join":   errors.Join(rule.Min(1)(0), rule.Max(1)(2)),
}

func (*hooked) UnmarshalText(text []byte) error {
	return fmt.Errorf("reading %s: %w", text, hookErrors[string(text)])
}

func TestWhatAHookMeantIsKept(t *testing.T) {
	for name, want := range hookErrors {
		for _, err := range append(failureOf[hooked](t, `"`+name+`"`), rule.Decode[*hooked]([]byte(`"`+name+`"`)).Err()) {
			assert.Equal(t, want, err)
		}
	}
	assert.Same(t, hookErrors["abort"], rule.Decode[[]hooked]([]byte(`["abort"]`)).Err())
}

func requireProgramsFault(t *testing.T, err error, name int) {
	t.Helper()
	require.ErrorContains(t, err, "rule: no JSON document can fill", name)
	_, blamesClient := traverse.Violations(err)
	require.False(t, blamesClient, name)
}

func TestTypeWithNoJSONFormIsTheProgramsFault(t *testing.T) {
	for i, all := range [][]error{
		failureOf[func()](t, "5"), failureOf[chan int](t, "[]"), failureOf[complex128](t, "5"), failureOf[io.Reader](t, "{}"),
		failureOf[[]option.Option[func()]](t, "[5]"), failureOf[map[bool]int](t, `{"true":1}`), failureOf[map[[2]int]int](t, `{"a":1}`),
		{rule.Decode[struct{ F func() }]([]byte(`{"f":5}`)).Err()},
	} {
		for _, err := range all {
			requireProgramsFault(t, err, i)
		}
	}
}

// hostile has a member for each of the hostileBodies.
type hostile struct {
	ByKey rule.JSON[map[string][]rule.JSON[point]]
	Tree  rule.JSON[tree]
	Maze  rule.JSON[maze]
}

type maze map[string][]rule.JSON[maze]

func repeated(item string, size int) string {
	return strings.Repeat(item+",", size/(len(item)+1)) + item
}

func deep(inner string) string {
	return `{"Tree":` + strings.Repeat(`{"b":[`, 98) + inner + strings.Repeat("]}", 98) + "}"
}

// hostileBodies each make a body of about the given size.
var hostileBodies = map[string]func(size int) string{
	"wide":             func(size int) string { return `{"Tree":{"b":[` + repeated(`{"a":1}`, size) + "]}}" },
	"all bad":          func(size int) string { return `{"Tree":{"b":[` + repeated(`{"a":"x"},7`, size) + "]}}" },
	"deep and all bad": func(size int) string { return deep(repeated(`{"a":"x"},[]`, size)) },
	"deep, with many names": func(size int) string {
		return deep("{" + strings.Join(lo.Times(size/10, func(i int) string { return fmt.Sprintf(`"%d":0`, i) }), ",") + "}")
	},
	"under a huge key": func(size int) string {
		return `{"ByKey":{"` + strings.Repeat("k", size/2) + `":[` + repeated(`{"a":"x"}`, size/2) + "]}}"
	},
	"under a huge key, in a type that contains itself": func(size int) string {
		return `{"Maze":{"` + strings.Repeat("k", size/2) + `":[` + repeated(`{"a":"x"}`, size/2) + "]}}"
	},
}

func TestWhatIsHeldIsInProportion(t *testing.T) {
	testkit.SkipIfShort(t)
	for name, body := range hostileBodies {
		for dialect, decode := range decoders {
			data := []byte(body(30_000))
			var got hostile
			before := testkit.LiveHeap()
			require.NoError(t, decode(data, &got))
			assert.Less(t, (testkit.LiveHeap()-before)/float64(len(data)), 200.0, "%s, %s", name, dialect)
			runtime.KeepAlive(got)
		}
	}
}

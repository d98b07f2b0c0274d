package rule_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"strings"
	"testing"
	"time"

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

type unmarshal = func([]byte, any) error

// decoders gains JSON v2 where there is one.
var decoders = map[string]unmarshal{"v1": json.Unmarshal}

type (
	document[V any] struct {
		V     V              `json:"v"`
		After rule.JSON[int] `json:"after"`
	}
	point struct {
		A int8    `json:"a"`
		B []point `json:"b"`
	}
	tree struct {
		A rule.JSON[int8]              `json:"a"`
		B rule.JSON[[]rule.JSON[tree]] `json:"b"`
	}
	// irregular has faults that only v1 passes over.
	irregular struct {
		A []int `json:"a,string"` //nolint:staticcheck // the fault
		B int   `json:"b"`
	}
	// size has a rule of its own.
	size string
)

func (s *size) UnmarshalText(text []byte) error {
	*s = size(text)
	return rule.Required(*s).Check(rule.OneOf[size]("S")).Err()
}

// likePlain holds a JSON[T] to a plain T, where the member comes once or twice.
func likePlain[T any](t require.TestingT, values ...string) {
	text := []byte(`{"v":` + strings.Join(values, `,"v":`) + `,"after":7}`)
	for name, decode := range decoders {
		var want document[T]
		var got document[rule.JSON[T]]
		wantErr, err := decode(text, &want), decode(text, &got)
		if syntaxErr := decode(text, new(struct{})); syntaxErr != nil {
			require.Error(t, err, "%s %s", name, text)
			continue
		}
		require.NoError(t, err, "%s %s", name, text)
		require.Equal(t, want.After.Result().Or(result.Ok(7)), got.After.Result(), "%s %s", name, text)

		switch v, err := got.V.Result().Get(); {
		case wantErr != nil:
			require.Error(t, err, "%s %s", name, text)
			require.NotErrorIs(t, err, rule.ErrRequired, "%s %s", name, text)
		case errors.Is(err, rule.ErrRequired):
			require.Equal(t, "null", strings.TrimSpace(lo.LastOrEmpty(values)))
		default:
			require.NoError(t, err, "%s %s", name, text)
			require.Equal(t, want.V, v, "%s %s", name, text)
		}
	}
}

var everyType = []func(require.TestingT, ...string){
	likePlain[int], likePlain[int8], likePlain[float64], likePlain[string], likePlain[bool], likePlain[any], likePlain[*int],
	likePlain[[]byte], likePlain[[]int], likePlain[[2]int], likePlain[map[string]int], likePlain[point], likePlain[time.Time],
	likePlain[option.Option[int]], likePlain[option.Option[point]], likePlain[json.RawMessage],
}

var documents = testkit.Documents(3, "a", "b", "b", "A", "c")

func TestJSONIsLikeAPlainValue(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		values := rapid.SliceOfN(documents, 1, 2).Draw(t, "values")
		for _, check := range everyType {
			check(t, values...)
		}
	})
}

func parseTree(member rule.JSON[tree]) result.Result[point] {
	return member.Result().FlatMap(func(raw tree) result.Result[point] {
		var rec traverse.Record
		return rec.Result(point{
			rec.Field("a", rule.Optional(raw.A.Result())).OrZero(),
			rec.Field("b", rule.Optional(raw.B.Result().FlatMap(func(list []rule.JSON[tree]) result.Result[[]point] {
				return traverse.All.Slice(list, func(m rule.JSON[tree]) result.Result[point] {
					return rule.Optional(parseTree(m)).Map(option.Option[point].OrZero)
				})
			}))).OrZero(),
		})
	})
}

func TestNestedJSONIsLikeAPlainValue(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		text := []byte(`{"b":[` + documents.Draw(t, "first") + `,{"a":1,"b":[` + documents.Draw(t, "second") + `]}]}`)
		for name, decode := range decoders {
			var want point
			var got rule.JSON[tree]
			wantErr, err := decode(text, &want), decode(text, &got)
			v, failure := parseTree(got).Get()
			require.Equal(t, wantErr == nil, err == nil && failure == nil, "%s %s: %v", name, text, failure)
			if wantErr == nil && !strings.Contains(string(text), "null") { // which may leave a plain value as it was
				require.Equal(t, want, v, "%s %s", name, text)
			}
		}
	})
}

var mayBeWhole = regexp.MustCompile(`\d[eE]|\.0|-0`)

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{"null", "7", `"x"`, "1e999", `{"a":1,"b":[{"a":"x"},{}]}`, `{"a":1,"a":2}`, "[1,[2", `"\ud800"`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, value string) {
		if !json.Valid([]byte(value)) {
			require.Error(t, new(rule.JSON[point]).UnmarshalJSON([]byte(value)))
			return
		}
		if mayBeWhole.MatchString(value) {
			return // a plain integer refuses these, and TestWholeNumbers has them
		}
		for _, check := range everyType {
			check(t, value)
		}
	})
}

func failureOf[T any](t *testing.T, value string) (all []error) {
	for _, decode := range decoders {
		var got document[[]rule.JSON[T]]
		require.NoError(t, decode([]byte(`{"v":[`+value+`],"after":7}`), &got))
		require.Equal(t, result.Ok(7), got.After.Result())
		all = append(all, got.V[0].Result().Err())
	}
	var direct rule.JSON[T]
	require.NoError(t, direct.UnmarshalJSON([]byte(value)))
	return append(all, direct.Result().Err())
}

func TestWrongTypeIsWordedInJSONsTerms(t *testing.T) {
	type inner struct {
		In struct {
			N int `json:"n"`
		} `json:"in"`
	}
	for _, c := range []struct {
		got           []error
		want, message string
	}{
		{failureOf[string](t, "5"), "string", "must be a string"},
		{failureOf[int](t, `"secret"`), "integer", "must be an integer"},
		{failureOf[*option.Option[int64]](t, "1.5"), "integer", "must be an integer"},
		{failureOf[int8](t, "300"), "integer", "must be an integer from -128 to 127"},
		{failureOf[uint16](t, "-1"), "integer", "must be an integer from 0 to 65535"},
		{failureOf[float64](t, "true"), "number", "must be a number"},
		{failureOf[float32](t, "1e99"), "number", "must be a number that is not so large"},
		{failureOf[bool](t, "[[]]"), "boolean", "must be true or false"},
		{failureOf[[]int](t, `{"a":{}}`), "array", "must be an array"},
		{failureOf[point](t, "[]"), "object", "must be an object"},
		{failureOf[[]byte](t, "5"), "string", "must be a string in base64"},
		{failureOf[time.Time](t, `"secret"`), "time", "must be a time such as 2006-01-31T15:04:05Z"},
		{failureOf[netip.Addr](t, `"secret"`), "string", "must be a string in the expected form"},
		{failureOf[size](t, `""`), "string", "must be a string in the expected form"},
		{failureOf[result.Result[int]](t, "5"), "value", "is not valid"},
		{failureOf[int64](t, "1e30"), "integer", "must be an integer from -9223372036854775808 to 9223372036854775807"},
		{failureOf[time.Time](t, `"2023-02-29T00:00:00Z"`), "time", noSuchDay},
	} {
		for _, err := range c.got {
			assert.Equal(t, violation("type", c.message, params{"want": c.want}), err)
		}
	}
	for _, err := range failureOf[inner](t, `{"in":{"n":"x"}}`) {
		assert.Equal(t, violation("type", "/in/n must be an integer", params{"want": "integer", "at": "/in/n"}), err)
	}
	for _, err := range failureOf[size](t, `"XL"`) {
		assert.Equal(t, "one_of", err.(*rule.Violation).Code)
	}
}

func TestEveryProblemOfARequest(t *testing.T) {
	type item struct {
		SKU rule.JSON[string] `json:"sku"`
		Qty rule.JSON[int]    `json:"qty"`
	}
	for name, decode := range decoders {
		var raw struct {
			Email rule.JSON[string] `json:"email"`
			Items rule.JSON[[]item] `json:"items"`
		}
		require.NoError(t, decode([]byte(`{"email":5,"items":[{"qty":"2"}]}`), &raw))

		var rec traverse.Record
		rec.Field("email", raw.Email.Result())
		rec.Check("items", traverse.All.Each(rec.Field("items", raw.Items.Result()), func(it item) error {
			var rec traverse.Record
			rec.Field("sku", it.SKU.Result())
			rec.Field("qty", it.Qty.Result())
			return rec.Err()
		}))
		assert.Equal(t, []string{"/email type", "/items/0/sku required", "/items/0/qty type"},
			lo.Map(traverse.Failures(rec.Err()), func(f traverse.Failure, _ int) string {
				return f.Path.Pointer() + " " + f.Err.(*rule.Violation).Code
			}), name)
	}
}

func TestPatchField(t *testing.T) {
	type patch struct {
		N rule.JSON[option.Option[int]] `json:"n,omitzero"`
	}
	for text, want := range map[string]string{`{}`: "Ok(None)", `{"n":null}`: "Ok(Some(None))", `{"n":0}`: "Ok(Some(Some(0)))"} {
		for _, decode := range decoders {
			var p patch
			require.NoError(t, decode([]byte(text), &p))
			assert.Equal(t, want, rule.Optional(p.N.Result()).String())
			assert.Equal(t, text, testkit.JSON(t, p))
		}
	}
}

func TestIfSent(t *testing.T) {
	type patch struct {
		Name  rule.JSON[string]
		Count rule.JSON[*int]
		Age   rule.JSON[option.Option[int]]
	}
	for text, want := range map[string]string{
		`{}`:                                    "Ok(None) Ok(None) Ok(None)",
		`{"Name":" a ","Count":1,"Age":2}`:      "Ok(Some(a)) Ok(Some(1)) Ok(Some(Some(2)))",
		`{"Name":null,"Count":null,"Age":null}`: "Err(missing) Err(missing) Ok(Some(None))",
		`{"Name":" ","Count":"1","Age":[]}`:     "Err(missing) Err(must be an integer) Err(must be an integer)",
	} {
		for _, decode := range decoders {
			var p patch
			require.NoError(t, decode([]byte(text), &p))
			count := p.Count.IfSent(func(n *int) result.Result[int] { return result.Ok(*n) })
			assert.Equal(t, want, fmt.Sprint(p.Name.IfSent(rule.Text), count, p.Age.IfSent(result.Ok)), text)
		}
	}
}

func TestMemberPrintsAndLogsThroughItsType(t *testing.T) {
	for text, want := range map[string][2]string{
		`"pw"`: {"Ok(***)", `"hidden"`}, `null`: {"Err(missing)", "null"}, `5`: {"Err(must be a string)", `{"error":"must be a string"}`},
	} {
		member := testkit.FromJSON[rule.JSON[testkit.Secret]](t, text)
		for _, verb := range []string{"%v", "%+v", "%s", "%d"} {
			assert.Equal(t, want[0], fmt.Sprintf(verb, member))
		}
		assert.Equal(t, "{"+want[0]+"}", fmt.Sprint(struct{ Password rule.JSON[testkit.Secret] }{member}))
		assert.Equal(t, want[1], testkit.Logged(member))
	}
}

func TestJSONEncodes(t *testing.T) {
	for _, marshal := range []func(rule.JSON[int]) ([]byte, error){
		rule.JSON[int].MarshalJSON, func(j rule.JSON[int]) ([]byte, error) { return json.Marshal(j) },
	} {
		assert.Equal(t, "null", string(lo.Must(marshal(rule.JSON[int]{}))))
		assert.Equal(t, "0", string(lo.Must(marshal(testkit.FromJSON[rule.JSON[int]](t, "0")))))
		_, err := marshal(testkit.FromJSON[rule.JSON[int]](t, "true"))
		require.ErrorContains(t, err, "must be an integer")
	}
}

func TestV1StaysLenient(t *testing.T) {
	got := testkit.FromJSON[document[rule.JSON[[]irregular]]](t, `{"v":[{"a":[1],"b":2}]}`)
	assert.Equal(t, result.Ok([]irregular{{[]int{1}, 2}}), got.V.Result())
}

func TestTypeDefinedFromJSONIsNoMember(t *testing.T) {
	type JSON[T any] rule.JSON[T] // it has the name and the fields, but none of the methods
	require.NotPanics(t, func() {
		_ = rule.Decode[[]JSON[int]]([]byte(`[{}]`)) // JSON v2 refuses a struct with no exported field, and v1 does not
		assert.Error(t, rule.Decode[[]JSON[int]]([]byte(`[1]`)).Err())
		assert.NoError(t, json.Unmarshal([]byte(`[1]`), new(rule.JSON[[]JSON[int]])))
	})
}

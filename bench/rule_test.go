package main_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	ozzo "github.com/go-ozzo/ozzo-validation/v4"
	"github.com/go-playground/validator/v10"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type line struct {
	SKU  string `json:"sku" validate:"required"`
	Name string `json:"name" validate:"min=1,max=40"`
	Qty  int    `json:"qty" validate:"min=1,max=1000"`
	Size string `json:"size" validate:"oneof=S M L"`
}

var lines = lo.Times(size, func(i int) line {
	return line{"sku" + strconv.Itoa(i), "product " + strconv.Itoa(i), 1 + i%1000, []string{"S", "M", "L"}[i%3]}
})

func checkLine(l line) error {
	var rec traverse.Record
	rec.Field("sku", rule.Required(l.SKU))
	rec.Check("name", rule.Length(1, 40)(l.Name))
	rec.Check("qty", rule.Between(1, 1000)(l.Qty))
	rec.Check("size", rule.OneOf("S", "M", "L")(l.Size))
	return rec.Err()
}

// ozzo's rules are built once. They pass an empty value unless it is Required.
var (
	ozzoName = []ozzo.Rule{ozzo.Required, ozzo.RuneLength(1, 40)}
	ozzoQty  = []ozzo.Rule{ozzo.Required, ozzo.Min(1), ozzo.Max(1000)}
	ozzoSize = []ozzo.Rule{ozzo.Required, ozzo.In("S", "M", "L")}
)

func (l line) Validate() error {
	return ozzo.ValidateStruct(&l,
		ozzo.Field(&l.SKU, ozzo.Required), ozzo.Field(&l.Name, ozzoName...), ozzo.Field(&l.Qty, ozzoQty...), ozzo.Field(&l.Size, ozzoSize...))
}

var rules = race[[]line, int]{
	{"otherwise", func(lines []line) (int, error) { return len(lines), traverse.All.Each(lines, checkLine) }},
	{"validator", func(lines []line) (int, error) { return len(lines), validate.Var(lines, "dive") }},
	{"ozzo", func(lines []line) (int, error) { return len(lines), ozzo.Validate(lines) }},
}

// badLines each break two rules.
var badLines = lo.Map(lines[:256], func(l line, _ int) line { return line{l.SKU, l.Name, l.Qty + 1000, "XL"} })

var rulesFail = race[[]line, int]{
	{"otherwise", func(lines []line) (int, error) {
		return len(traverse.All.Each(lines, checkLine).(*traverse.Error).Failures), nil
	}},
	{"validator", func(lines []line) (int, error) {
		return len(validate.Var(lines, "dive").(validator.ValidationErrors)), nil
	}},
}

type fieldError struct {
	Path    string `json:"path"`
	Message string `json:"message"`
	Tag     string `json:"tag"`
	Param   string `json:"param"`
}

var rulesFailJSON = race[[]line, []byte]{
	{"otherwise", func(lines []line) ([]byte, error) { return json.Marshal(traverse.All.Each(lines, checkLine)) }},
	{"validator", func(lines []line) ([]byte, error) {
		return json.Marshal(lo.Map(validate.Var(lines, "dive").(validator.ValidationErrors), func(e validator.FieldError, _ int) fieldError {
			return fieldError{e.Namespace(), e.Error(), e.Tag(), e.Param()}
		}))
	}},
}

type (
	order struct {
		Email string `json:"email" validate:"min=3,max=254"`
		Lines []line `json:"lines" validate:"min=1,max=50,dive"`
	}
	rawOrder struct {
		Email rule.JSON[string]    `json:"email"`
		Lines rule.JSON[[]rawLine] `json:"lines"`
	}
	rawLine struct {
		SKU  rule.JSON[string] `json:"sku"`
		Name rule.JSON[string] `json:"name"`
		Qty  rule.JSON[int]    `json:"qty"`
		Size rule.JSON[string] `json:"size"`
	}
)

func parseLine(raw rawLine) result.Result[line] {
	var rec traverse.Record
	return rec.Result(line{
		SKU:  rec.Field("sku", raw.SKU.Result().FlatMap(rule.Required)),
		Name: rec.Field("name", raw.Name.Result().Check(rule.Length(1, 40))),
		Qty:  rec.Field("qty", raw.Qty.Result().Check(rule.Between(1, 1000))),
		Size: rec.Field("size", raw.Size.Result().Check(rule.OneOf("S", "M", "L"))),
	})
}

func parseOrder(raw rawOrder) result.Result[order] {
	var rec traverse.Record
	return rec.Result(order{
		Email: rec.Field("email", raw.Email.Result().Check(rule.Length(3, 254))),
		Lines: rec.Field("lines", raw.Lines.Result().Check(rule.Count[rawLine](1, 50)).
			FlatMap(func(raw []rawLine) result.Result[[]line] { return traverse.All.Slice(raw, parseLine) })),
	})
}

var request = race[[]byte, order]{
	{"otherwise", func(body []byte) (order, error) { return rule.Decode[rawOrder](body).FlatMap(parseOrder).Get() }},
	{"json+validator", func(body []byte) (o order, err error) {
		if err := json.Unmarshal(body, &o); err != nil {
			return o, err
		}
		return o, validate.Struct(&o)
	}},
}

func orderOf(lines ...line) []byte {
	return fmt.Appendf(nil, `{"email":"ada@example.com","lines":%s}`, lo.Must(json.Marshal(lines)))
}

func TestRules(t *testing.T) {
	for _, bad := range []line{{"", "a", 1, "S"}, {"a", "", 1, "S"}, {"a", strings.Repeat("é", 41), 1, "S"}, {"a", "a", 0, "S"}, {"a", "a", 1001, "S"}, {"a", "a", 1, "XL"}} {
		rules.agree(t, [][]line{lines}, append(slices.Clone(lines), bad))
		request.agree(t, [][]byte{orderOf(lines[:10]...)}, orderOf(bad), orderOf(lines...), []byte(`{"email":5}`))
	}
}

func TestRulesFail(t *testing.T) {
	rulesFail.agree(t, [][]line{badLines})
	for _, c := range rulesFailJSON {
		assert.Equal(t, 2*len(badLines), strings.Count(string(lo.Must(c.run(badLines))), `"path"`), c.name)
	}
}

func BenchmarkRulesFail(b *testing.B)     { rulesFail.time(b, badLines) }
func BenchmarkRulesFailJSON(b *testing.B) { rulesFailJSON.time(b, badLines) }
func BenchmarkRules(b *testing.B)         { rules.time(b, lines) }
func BenchmarkRequest(b *testing.B)       { request.time(b, orderOf(lines[:10]...)) }

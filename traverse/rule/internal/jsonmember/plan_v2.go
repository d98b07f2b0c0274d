//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
)

// plan is what the type of a member tells of how to read it.
type plan struct {
	content      reflect.Type
	takes        string // the kinds of value that it may hold, or "" if only json can tell
	isList       bool   // a slice of members
	isRecord     bool   // a struct of members, which no object can fail to fill
	isEndless    bool   // it holds a member that can contain itself
	hasUserHooks bool
	hasIntegers  bool // that may take a number such as 2.0
}

var plans shape.Memo

// planOf returns the plan for what value points to.
func planOf(value any) *plan { return planFor(reflect.TypeOf(value).Elem()) }

func planFor(t reflect.Type) *plan {
	return plans.Of(t, func(t reflect.Type) *plan {
		p := &plan{content: Content(t), isEndless: nestsWithoutEnd(t), hasUserHooks: hasUserHooks(t), hasIntegers: takesWholeNumbers(t)}
		if !holdsBadKey(t) {
			p.takes = kindsFor(p.content)
		}
		if !shape.DecodesItself(t) {
			p.isList, p.isRecord = t.Kind() == reflect.Slice && isMember(t.Elem()), isRecord(t)
		}
		return p
	})
}

func kindsFor(t reflect.Type) string {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[time.Duration](), shape.HasJSONHook(t) && t != reflect.TypeFor[time.Time]():
		return ""
	case shape.DecodesItself(t), kind == reflect.String:
		return `"`
	case kind == reflect.Bool:
		return "tf"
	case reflect.Int <= kind && kind <= reflect.Float64:
		return "0"
	case kind == reflect.Struct, kind == reflect.Map:
		return "{"
	case (kind == reflect.Slice || kind == reflect.Array) && t.Elem().Kind() != reflect.Uint8:
		return "["
	}
	return ""
}

// refuses reports whether no value of that kind fits.
func (p *plan) refuses(kind jsontext.Kind) bool {
	return p.takes != "" && kind != 'n' && strings.IndexByte(p.takes, byte(kind)) < 0
}

// check tells why a scalar cannot fit, if that needs no decoder.
func (p *plan) check(text jsontext.Value) *Mismatch {
	switch kind := text.Kind(); {
	case p.refuses(kind):
		return wrongKind
	case kind != '0' || p.takes != "0":
		return nil
	}
	if kind := p.content.Kind(); kind == reflect.Float32 || kind == reflect.Float64 {
		if _, err := strconv.ParseFloat(string(text), p.content.Bits()); err != nil {
			return outOfRange
		}
		return nil
	}
	switch err := setInteger(reflect.New(p.content).Elem(), string(text)); {
	case errors.Is(err, strconv.ErrSyntax):
		return fraction
	case err != nil:
		return outOfRange
	}
	return nil
}

func isRecord(t reflect.Type) bool {
	if t.Kind() != reflect.Struct || structFault(t) != nil {
		return false
	}
	var names []string
	for field := range t.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "" {
			name = field.Name
		}
		isAmbiguous := slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
		if !isMember(field.Type) || field.Anonymous || isAmbiguous || options != "" && options != "omitzero" && options != "omitempty" {
			return false
		}
		names = append(names, name)
	}
	return true
}

// structFault returns why JSON v2 refuses every object for a struct, or nil.
func structFault(t reflect.Type) error {
	return errors.Unwrap(json.Unmarshal([]byte("{}"), reflect.New(t).Interface()))
}

// nestsWithoutEnd reports whether a type holds a member that can contain itself.
func nestsWithoutEnd(root reflect.Type) bool {
	return shape.Holds(root, func(t reflect.Type) bool {
		return isMember(t) && slices.Contains(slices.Collect(shape.Within(t.Field(0).Type)), t)
	})
}

// hasUserHooks reports whether decoding a root may run code whose cost and effects are unknown.
func hasUserHooks(root reflect.Type) bool {
	harmless := []string{"time", "math/big", "net", "net/netip", "uuid", "encoding/json", "encoding/json/jsontext"}
	return shape.Holds(root, func(t reflect.Type) bool {
		return shape.DecodesItself(t) && !isMember(t) && !shape.IsOption(t) && !slices.Contains(harmless, t.PkgPath())
	})
}

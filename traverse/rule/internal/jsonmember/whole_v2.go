//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"runtime"
	"strconv"
	"sync"
	"time"
	"weak"

	"github.com/otherwise/otherwise/internal/shape"
)

// wholeNumbers lets every integer take a number such as 2.0. It is a hook on every type,
// since a named integer can be recognised only at run time.
//
// It is made on first use, so that a program which decodes no JSON links no decoder.
func wholeNumbers() *json.Unmarshalers {
	wholeNumbersOnce.Do(func() { wholeNumbersHook = json.UnmarshalFromFunc(readWholeNumber) })
	return wholeNumbersHook
}

var (
	wholeNumbersOnce sync.Once
	wholeNumbersHook *json.Unmarshalers
)

// withWholeNumbers adds that hook to opts, if the content of a member holds an integer. It goes behind
// any hooks of the caller's own.
func withWholeNumbers(opts []json.Options, dec *jsontext.Decoder, content *plan) []json.Options {
	hooks, _ := json.GetOption(dec.Options(), json.WithUnmarshalers)
	if !content.hasIntegers || hooks == wholeNumbers() {
		return opts
	}
	if hooks == nil {
		return append(opts, json.WithUnmarshalers(wholeNumbers()))
	}
	if _, ok := joinedHooks.Load(weak.Make(hooks)); ok {
		return opts
	}
	joined := json.JoinUnmarshalers(hooks, wholeNumbers())
	joinedHooks.Store(weak.Make(joined), true)
	runtime.AddCleanup(joined, joinedHooks.Delete, any(weak.Make(joined)))
	return append(opts, json.WithUnmarshalers(joined))
}

// joinedHooks has the hooks to which an outer member has added ours, so that they do not grow at each level.
var joinedHooks sync.Map

func takesWholeNumbers(root reflect.Type) bool {
	for t := range shape.Within(root) {
		if t.Kind() != reflect.Struct {
			continue
		}
		for field := range t.Fields() {
			// JSON v2 panics if it has to hand such a field to a hook.
			if name := field.Tag.Get("json"); field.Anonymous && !field.IsExported() && name != "" && name != "-" && name[0] != ',' {
				return false
			}
		}
	}
	return hasPlainType(root, isPlainInteger)
}

func readWholeNumber(dec *jsontext.Decoder, target any) error {
	if dec.PeekKind() != '0' {
		return errors.ErrUnsupported
	}
	v := reflect.ValueOf(target).Elem()
	if !takesNumber(dec, v.Type()) {
		return errors.ErrUnsupported
	}
	text, err := dec.ReadValue()
	if err != nil {
		return err
	}
	if err := setInteger(v, string(text)); err != nil {
		return &json.SemanticError{GoType: v.Type(), JSONKind: '0', JSONValue: text.Clone(), JSONPointer: dec.StackPointer(), Err: err}
	}
	return nil
}

// takesNumber reports whether t is an integer that dec would read from a number.
func takesNumber(dec *jsontext.Decoder, t reflect.Type) bool {
	if t == reflect.TypeFor[time.Duration]() && !isSet(dec, jsonv1.FormatDurationAsNano) {
		return false
	}
	return plainIntegers.Of(t, isPlainInteger) && !isSet(dec, json.StringifyNumbers)
}

var plainIntegers shape.Memo

func setInteger(v reflect.Value, number string) error {
	digits, err := wholeDigits(number)
	if err != nil {
		return err
	}
	if v.CanInt() {
		if n, err := strconv.ParseInt(digits, 10, v.Type().Bits()); err == nil {
			v.SetInt(n)
			return nil
		}
	} else if n, err := strconv.ParseUint(digits, 10, v.Type().Bits()); err == nil {
		v.SetUint(n)
		return nil
	}
	return strconv.ErrRange
}

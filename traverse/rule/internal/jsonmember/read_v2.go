//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"sync"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/errtree"
)

// errGiveUp ends the first pass.
var errGiveUp = errors.New("a value does not fit")

// Read reads the next value of dec. Its error is for bad syntax or a failed read.
func Read(dec *jsontext.Decoder, value any) (outcome Outcome, err error) {
	if kind := dec.PeekKind(); kind == '{' || kind == '[' {
		outcome, err = readComposite(dec, kind, value)
	} else {
		outcome, err = readScalar(dec, kind, value)
	}
	if outcome.Failure != nil && !outcome.IsNull && isFirstPass(dec) {
		return Outcome{}, errGiveUp
	}
	return outcome, err
}

// readComposite chooses among the routes that the package comment lists, for an object or an array.
func readComposite(dec *jsontext.Decoder, kind jsontext.Kind, value any) (Outcome, error) {
	p := planOf(value)
	if p.refuses(kind) && isUsual(dec) {
		_, err := dec.ReadValue()
		return Outcome{Failure: wrongKind}, err
	}
	switch {
	case p.isList && isUsual(dec) && reflect.ValueOf(value).Elem().Cap() == 0:
		return Outcome{}, readList(dec, value)
	case isFirstPass(dec), p.isRecord && isUsual(dec) && isChecked(dec):
		return Outcome{}, json.UnmarshalDecode(dec, value, withWholeNumbers(nil, dec, p)...)
	case p.isEndless:
		return readRecursive(dec, value)
	}
	text, err := dec.ReadValue()
	if err != nil {
		return Outcome{}, err
	}
	return readApart(dec, text, value)
}

func readScalar(dec *jsontext.Decoder, kind jsontext.Kind, value any) (Outcome, error) {
	isCommon := codec.CanParseScalar(dec, value, kind)
	text, err := dec.ReadValue()
	if err != nil {
		return Outcome{}, err
	}
	if isCommon && (kind == 'n' || codec.ParseScalar(text, value)) {
		return Outcome{IsNull: kind == 'n'}, nil
	}
	if reason := planOf(value).check(text); reason != nil && (isCommon || isUsual(dec)) {
		return Outcome{Failure: reason}, nil
	}
	return readApart(dec, text, value)
}

// isUsual reports whether dec has neither a ",string" tag nor the caller's own hooks, either of
// which changes what a type can hold.
func isUsual(dec *jsontext.Decoder) bool {
	hooks, _ := json.GetOption(dec.Options(), json.WithUnmarshalers)
	return (hooks == nil || hooks == wholeNumbers()) && !isSet(dec, json.StringifyNumbers)
}

func isSet(dec *jsontext.Decoder, option func(bool) json.Options) bool {
	set, _ := json.GetOption(dec.Options(), option)
	return set
}

// readRecursive is for a type that contains itself. To recover from an error in place takes a
// decoder that allows repeated names, as any other stops at its first error. Document must not
// allow them, so it reads such members apart, and rule.Decode limits the depth.
func readRecursive(dec *jsontext.Decoder, value any) (Outcome, error) {
	if isChecked(dec) {
		// Document has checked the names. Doing that at each level would cost memory at each.
		var borrowed borrowedValue
		if err := json.UnmarshalDecode(dec, &borrowed, jsontext.AllowDuplicateNames(true)); err != nil {
			return Outcome{}, err
		}
		return readApart(dec, borrowed.text, value)
	}
	if isSet(dec, jsontext.AllowDuplicateNames) {
		return readAndRecover(dec, value)
	}
	text, err := dec.ReadValue() // checks the names, once for all the levels
	if err != nil {
		return Outcome{}, err
	}
	return readApart(dec, text, value, jsontext.AllowDuplicateNames(true))
}

// readApart gives text, which dec has just read, a decoder of its own, so that dec can go on after
// a failure. Since json spells out the whole path of each failure, a decoder that starts at the
// member also keeps that cost within the member's text. The price is one more scan of the text.
func readApart(dec *jsontext.Decoder, text jsontext.Value, value any, extra ...json.Options) (Outcome, error) {
	opts := append(append(make([]json.Options, 0, 4), dec.Options()), extra...)
	opts = append(opts, codec.OnePass(dec, reflect.TypeOf(value).Elem())...)
	err := json.Unmarshal(text, value, withWholeNumbers(opts, dec, planOf(value))...)

	// Only now can two spellings of one field's name be seen.
	if repeat, ok := err.(*jsontext.SyntacticError); ok && errors.Is(err, jsontext.ErrDuplicateName) && isChecked(dec) {
		return Outcome{}, &jsontext.SyntacticError{ByteOffset: dec.InputOffset() - int64(len(text)) + repeat.ByteOffset, Err: repeat.Err}
	}
	outcome := Outcome{IsNull: text.Kind() == 'n'}
	if err != nil {
		outcome.Failure = v2Mismatch(dec, err, "")
	}
	return outcome, nil
}

// readAndRecover decodes in place, and after a failure passes over the rest of the value.
func readAndRecover(dec *jsontext.Decoder, value any) (Outcome, error) {
	depth := dec.StackDepth()
	_, before := dec.StackIndex(depth)
	err := json.UnmarshalDecode(dec, value, withWholeNumbers(codec.OnePass(dec, reflect.TypeOf(value).Elem()), dec, planOf(value))...)
	if err == nil || isReadError(err) {
		return Outcome{}, err
	}
	// Bad syntax fails here a second time.
	for _, read := dec.StackIndex(depth); dec.StackDepth() > depth || read == before; _, read = dec.StackIndex(depth) {
		if _, err := dec.ReadToken(); err != nil {
			return Outcome{}, err
		}
	}
	return Outcome{Failure: v2Mismatch(dec, err, string(dec.StackPointer()))}, nil
}

// isReadError reports whether err came from the decoder's io.Reader.
func isReadError(err error) bool {
	for ; err != nil; err, _ = errtree.Causes(err) {
		if reflect.TypeOf(err) == readErrorType() {
			return true
		}
	}
	return false
}

// readErrorType provokes such an error, because jsontext does not export its type.
var readErrorType = sync.OnceValue(func() reflect.Type {
	_, err := jsontext.NewDecoder(brokenReader{}).ReadToken()
	return reflect.TypeOf(err)
})

type brokenReader struct{}

func (brokenReader) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

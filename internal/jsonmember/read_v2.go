//go:build goexperiment.jsonv2

package jsonmember

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"sync"

	"github.com/otherwise/otherwise/internal/jsonread"
	"github.com/otherwise/otherwise/internal/scalar"
	"github.com/otherwise/otherwise/internal/unwrap"
)

// A member is read apart: its text is cut out, and given a decoder of its own. The outer
// decoder can then go on after a failure. And since json spells out the whole path of each
// failure, a decoder that starts at the member keeps that cost within the member's text.
//
// The price is one more scan of the text for each level of members. A type that contains
// itself has any number of levels, so there the members are read in place instead. That
// needs a decoder which allows repeated names, as any other stops at its first error.
// Document must refuse repeated names, so it reads such members apart and limits the depth.
//
// Three cases need no second decoder. A value of the wrong kind is passed over. A slice or a
// struct that holds only members cannot fail, as they keep their failures. And Document first
// tries the whole of most documents in place, and gives up at the first error.

// Marks tell the members inside a value how they are being read. They travel among the
// decoder's options as marshalers, which decoding ignores.
var (
	firstTry    = new(json.Marshalers)
	inDecode    = new(json.Marshalers)
	hooksJoined = new(json.Marshalers)
)

func hasMark(dec *jsontext.Decoder, mark *json.Marshalers) bool {
	found, _ := json.GetOption(dec.Options(), json.WithMarshalers)
	return found == mark
}

func isSet(dec *jsontext.Decoder, option func(bool) json.Options) bool {
	set, _ := json.GetOption(dec.Options(), option)
	return set
}

// Read reads the next value of dec into v. Its error is for bad syntax or a failed read.
func Read[T any](dec *jsontext.Decoder, v *T) (Outcome, error) {
	kind := dec.PeekKind()
	if kind == '{' || kind == '[' {
		return readComposite(dec, kind, v)
	}
	isScalar := scalar.Readable[T](dec, kind)
	text, err := dec.ReadValue()
	if err != nil {
		return Outcome{}, err
	}
	if isScalar && (kind == 'n' || scalar.Parse(text, v)) {
		return Outcome{IsNull: kind == 'n'}, nil
	}
	if misfit := planOf(reflect.TypeFor[T]()).misfit(text); misfit != 0 && (isScalar || isUsual(dec)) {
		return Outcome{Misfit: misfit}, nil
	}
	return readApart(dec, text, v)
}

// readComposite is Read for an object or an array.
func readComposite[T any](dec *jsontext.Decoder, kind jsontext.Kind, v *T) (Outcome, error) {
	p := planOf(reflect.TypeFor[T]())
	switch {
	case p.refuses(kind) && isUsual(dec):
		_, err := dec.ReadValue()
		return Outcome{Misfit: wrongKind}, err
	case p.isList && isUsual(dec) && reflect.ValueOf(v).Elem().Cap() == 0:
		return Outcome{}, readList(dec, reflect.ValueOf(v).Elem())
	case hasMark(dec, firstTry), p.isRecord && hasMark(dec, inDecode) && isUsual(dec):
		return Outcome{}, json.UnmarshalDecode(dec, v, p.withWholeNumbers(nil, dec)...)
	case p.isEndless:
		return readRecursive(dec, v)
	}
	text, err := dec.ReadValue()
	if err != nil {
		return Outcome{}, err
	}
	return readApart(dec, text, v)
}

// isUsual reports whether dec has neither a ",string" tag nor the caller's own hooks, either of
// which changes what a type can hold.
func isUsual(dec *jsontext.Decoder) bool {
	hooks, _ := json.GetOption(dec.Options(), json.WithUnmarshalers)
	return (hooks == nil || hooks == wholeNumbers()) && !isSet(dec, json.StringifyNumbers)
}

func readRecursive[T any](dec *jsontext.Decoder, v *T) (Outcome, error) {
	if hasMark(dec, inDecode) {
		// Document has checked the names. Doing that at each level would cost memory at each.
		var value borrowedValue
		if err := json.UnmarshalDecode(dec, &value, jsontext.AllowDuplicateNames(true)); err != nil {
			return Outcome{}, err
		}
		return readApart(dec, value.text, v)
	}
	if isSet(dec, jsontext.AllowDuplicateNames) {
		return readInPlace(dec, v)
	}
	text, err := dec.ReadValue() // checks the names, once for all the levels
	if err != nil {
		return Outcome{}, err
	}
	return readApart(dec, text, v, jsontext.AllowDuplicateNames(true))
}

// borrowedValue is the text of a value, which is valid until the decoder's next read.
type borrowedValue struct{ text jsontext.Value }

func (b *borrowedValue) UnmarshalJSONFrom(dec *jsontext.Decoder) (err error) {
	b.text, err = dec.ReadValue()
	return err
}

// readApart decodes text, which dec has just read.
func readApart[T any](dec *jsontext.Decoder, text jsontext.Value, v *T, extra ...json.Options) (Outcome, error) {
	t := reflect.TypeFor[T]()
	opts := append(append(make([]json.Options, 0, 4), dec.Options()), extra...)
	err := json.Unmarshal(text, v, planOf(t).withWholeNumbers(append(opts, jsonread.OnePass(dec, t)...), dec)...)

	// Only now can two spellings of one field's name be seen.
	if repeat, ok := err.(*jsontext.SyntacticError); ok && errors.Is(err, jsontext.ErrDuplicateName) && hasMark(dec, inDecode) {
		return Outcome{}, &jsontext.SyntacticError{ByteOffset: dec.InputOffset() - int64(len(text)) + repeat.ByteOffset, Err: repeat.Err}
	}
	outcome := Outcome{IsNull: text.Kind() == 'n'}
	if err != nil {
		outcome.Mismatch = v2Mismatch(dec, err, "")
	}
	return outcome, nil
}

func readInPlace[T any](dec *jsontext.Decoder, v *T) (Outcome, error) {
	t, depth := reflect.TypeFor[T](), dec.StackDepth()
	_, before := dec.StackIndex(depth)
	err := json.UnmarshalDecode(dec, v, planOf(t).withWholeNumbers(jsonread.OnePass(dec, t), dec)...)
	if err == nil || isReadError(err) {
		return Outcome{}, err
	}
	// Pass over the rest of a value that failed. Bad syntax fails here a second time.
	for _, read := dec.StackIndex(depth); dec.StackDepth() > depth || read == before; _, read = dec.StackIndex(depth) {
		if _, err := dec.ReadToken(); err != nil {
			return Outcome{}, err
		}
	}
	mismatch := v2Mismatch(dec, err, string(dec.StackPointer()))
	mismatch.IsTooLargeToKeep = true
	return Outcome{Mismatch: mismatch}, nil
}

// isReadError reports whether err came from the decoder's io.Reader.
func isReadError(err error) bool {
	for ; err != nil; err, _ = unwrap.Causes(err) {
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

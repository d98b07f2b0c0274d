//go:build goexperiment.jsonv2

package jsonmember

import (
	"bytes"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
)

// readList reads an array into an empty slice of members.
//
// Two bytes such as "1," make an element of any size, and json would allocate the slice five
// times over as it grows. So this doubles it, or makes space for a whole run of such values at
// once. And all elements of the wrong kind are alike, so it copies the first. That is for the
// benchmark rows WrongObjects and WrongIntegers.
func readList(dec *jsontext.Decoder, list reflect.Value) error {
	if _, err := dec.ReadToken(); err != nil {
		return err
	}
	element := planOf(list.Type().Elem().Field(0).Type)
	wrong := -1 // the index of an element of the wrong kind
	for n := 0; dec.PeekKind() != ']'; n++ {
		if n == list.Cap() {
			list.Grow(max(n, bareValuesAhead(dec.UnreadBuffer())))
		}
		list.SetLen(n + 1)

		var err error
		if isWrong := element.refuses(dec.PeekKind()); isWrong && wrong >= 0 {
			list.Index(n).Set(list.Index(wrong))
			_, err = dec.ReadValue()
		} else {
			member, _ := reflect.TypeAssert[json.UnmarshalerFrom](list.Index(n).Addr())
			if err = member.UnmarshalJSONFrom(dec); isWrong {
				wrong = n
			}
		}
		if err != nil {
			return err
		}
	}
	if list.IsNil() {
		list.Set(reflect.MakeSlice(list.Type(), 0, 0))
	}
	_, err := dec.ReadToken()
	return err
}

// bareValuesAhead returns about how many numbers and literals come next.
func bareValuesAhead(text []byte) int {
	if end := bytes.IndexAny(text, `"[]{`); end >= 0 {
		text = text[:end]
	}
	return min(bytes.Count(text, []byte(",")), len(text)/2) + 1 // commas alone are bad syntax
}

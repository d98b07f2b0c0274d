//go:build goexperiment.jsonv2 || go1.28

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
// once if the syntax is known to be good. And after the first pass, an element
// of the wrong kind is only marked. That is for the benchmark rows WrongObjects and WrongIntegers.
func readList(dec *jsontext.Decoder, value any) error {
	if _, err := dec.ReadToken(); err != nil {
		return err
	}
	list := reflect.ValueOf(value).Elem()
	element := planFor(list.Type().Elem().Field(0).Type)
	for n, kind := 0, dec.PeekKind(); kind != ']'; n, kind = n+1, dec.PeekKind() {
		if n == list.Cap() {
			list.Grow(max(n, 1, bareValuesAhead(dec)))
		}
		list.SetLen(n + 1)

		var err error
		if element.refuses(kind) && !isFirstPass(dec) {
			*stateOf(list.Index(n)) = State{wrongKind, Present}
			_, err = dec.ReadValue()
		} else {
			member, _ := reflect.TypeAssert[json.UnmarshalerFrom](list.Index(n).Addr())
			err = member.UnmarshalJSONFrom(dec)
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

// stateOf returns the second field of a value for whose type isMember holds.
func stateOf(member reflect.Value) *State { return (*State)(member.Field(1).Addr().UnsafePointer()) }

// bareValuesAhead returns about how many numbers and literals come next. Outside a
// Document it returns 0, since commas there are no promise of values.
func bareValuesAhead(dec *jsontext.Decoder) int {
	if !isChecked(dec) {
		return 0
	}
	text := dec.UnreadBuffer()
	if end := bytes.IndexAny(text, `"[]{`); end >= 0 {
		text = text[:end]
	}
	return bytes.Count(text, []byte(",")) + 1
}

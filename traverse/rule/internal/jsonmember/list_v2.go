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
// once if the syntax is known to be good. And in a full pass, an element
// of the wrong kind is only marked. That is for the benchmark rows WrongObjects and WrongIntegers.
func readList(dec *jsontext.Decoder, pass *fullPass, value any) error {
	if pass != nil && markOf(dec) != &pass.mark { // only a call of json can give dec the mark, and that comes back here
		return json.UnmarshalDecode(dec, &target{value: value}, json.WithMarshalers(&pass.mark))
	}
	if _, err := dec.ReadToken(); err != nil {
		return err
	}
	list := reflect.ValueOf(value).Elem()
	element := planFor(list.Type().Elem().Field(0).Type)
	for n, kind := 0, dec.PeekKind(); kind != ']'; n, kind = n+1, dec.PeekKind() {
		if n == list.Cap() {
			list.Grow(max(n, 1, pass.bareValuesAhead(dec.UnreadBuffer())))
		}
		list.SetLen(n + 1)

		var err error
		if element.refuses(kind) && pass != nil {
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

// bareValuesAhead returns about how many numbers and literals come next in text. Outside a
// Document it returns 0, since commas there are no promise of values.
func (p *fullPass) bareValuesAhead(text []byte) int {
	if !p.isChecked() {
		return 0
	}
	if end := bytes.IndexAny(text, `"[]{`); end >= 0 {
		text = text[:end]
	}
	return bytes.Count(text, []byte(",")) + 1
}

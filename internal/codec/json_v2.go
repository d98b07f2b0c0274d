//go:build goexperiment.jsonv2 || go1.28

package codec

import (
	"cmp"
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
)

// EncodeJSONTo is EncodeJSON under the options of enc.
func (s Source) EncodeJSONTo(enc *jsontext.Encoder) error {
	quoted := quotesNumbers(enc.Options())
	if err := enc.WriteToken(jsontext.BeginObject); err != nil {
		return err
	}
	if err := enc.WriteToken(jsontext.String(s.name)); err != nil {
		return err
	}
	if err := json.MarshalEncode(enc, s.content, quoted.passTo(s.content)...); err != nil {
		return err
	}
	return enc.WriteToken(jsontext.EndObject)
}

// DecodeJSONFrom is DecodeJSON under the options of dec.
func (t *Target) DecodeJSONFrom(dec *jsontext.Decoder) error {
	next := func(want jsontext.Kind) (jsontext.Token, error) {
		token, err := dec.ReadToken()
		if err != nil || token.Kind() != want {
			return token, cmp.Or(err, t.errShape())
		}
		return token, nil
	}
	quoted := quotesNumbers(dec.Options())
	if _, err := next('{'); err != nil {
		return err
	}
	key, err := next('"')
	if err != nil {
		return err
	}
	name := key.String() // the next use of dec voids the token
	err = t.readJSON(name, dec.PeekKind() == 'n', func(p any) error { return DecodeContent(dec, p, quoted.passTo(p)...) })
	if err != nil {
		return err
	}
	_, err = next('}')
	return t.fill(err)
}

// DecodeContent is [json.UnmarshalDecode] for the content of a container.
func DecodeContent(dec *jsontext.Decoder, content any, opts ...json.Options) error {
	err := Decode(dec, content, opts...)
	if err, ok := err.(*jsonv1.UnmarshalTypeError); ok {
		err.Struct = "" // json took the content's type for the document's
	}
	return err
}

// stringTag tells that a field is tagged ",string". json forgets that at the
// container's opening brace, so it is noted before and passed on by hand.
type stringTag bool

func quotesNumbers(opts json.Options) stringTag {
	quoted, _ := json.GetOption(opts, json.StringifyNumbers)
	return stringTag(quoted)
}

// passTo returns the option only for a number, as the tag does not go deeper.
func (s stringTag) passTo(content any) []json.Options {
	if v := reflect.ValueOf(content).Elem(); bool(s) && (v.CanInt() || v.CanUint() || v.CanFloat()) {
		return []json.Options{json.StringifyNumbers(true)}
	}
	return nil
}

//go:build goexperiment.jsonv2

package rule

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"strings"
)

// v2Mismatch reads an error of dec in either form. Member is the pointer from where the
// decoder started to the member.
func v2Mismatch(dec *jsontext.Decoder, err error, member string) mismatch {
	m := readV2Error(err, member)
	m.quoted = m.at == "" && isSet(dec, json.StringifyNumbers)
	m.byteArraysAsText = !isSet(dec, jsonv1.FormatByteArrayAsArray)
	return m
}

func readV2Error(err error, member string) mismatch {
	semantic, ok := errors.AsType[*json.SemanticError](err)
	if !ok {
		return v1Mismatch(err, member)
	}
	at := jsontext.Pointer(strings.Clone(strings.TrimPrefix(string(semantic.JSONPointer), member))) // lets go of the rest
	m := mismatch{cause: err, want: semantic.GoType, at: string(at), got: byte(semantic.JSONKind)}
	switch {
	case errors.Is(err, json.ErrUnknownName):
		m.at, m.unknown = string(at.Parent()), new(at.LastToken())
	case m.got == '0':
		m.number = string(semantic.JSONValue)
	case m.got == ']':
		m.got = '['
	case m.got == '"' && semantic.Err != nil && semantic.Err.Error() == "ambiguous object member name":
		m.want = nil // the object is right, and one of its names is not
	}
	return m
}

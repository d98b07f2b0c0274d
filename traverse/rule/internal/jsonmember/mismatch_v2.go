//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"strings"
)

// v2Mismatch reads an error of dec in either form. Member is the pointer from where the
// decoder started to the member.
func v2Mismatch(dec *jsontext.Decoder, err error, member string) *Mismatch {
	m := readV2Error(err, member)
	m.stringified = m.At == "" && isSet(dec, json.StringifyNumbers)
	m.ByteArraysAsText = !isSet(dec, jsonv1.FormatByteArrayAsArray)
	m.IsDeep = len(member) > 128
	return m
}

func readV2Error(err error, member string) *Mismatch {
	semantic, ok := errors.AsType[*json.SemanticError](err)
	if !ok {
		return v1Mismatch(err, member)
	}
	at := jsontext.Pointer(strings.Clone(strings.TrimPrefix(string(semantic.JSONPointer), member))) // lets go of the rest
	m := &Mismatch{Cause: err, Want: semantic.GoType, At: string(at), Got: byte(semantic.JSONKind), reason: semantic.Err}
	switch {
	case errors.Is(err, json.ErrUnknownName):
		m.At, m.Unknown = string(at.Parent()), new(at.LastToken())
	case m.Got == '0':
		m.IsWhole = isWhole(string(semantic.JSONValue))
	case m.Got == ']':
		m.Got = '['
	case m.Got == '"' && isAmbiguousName(semantic.Err):
		m.Want = nil // the object is right, and one of its names is not
	}
	return m
}

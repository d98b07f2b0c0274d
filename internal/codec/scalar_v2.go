//go:build goexperiment.jsonv2 || go1.28

package codec

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"math"
	"strconv"
	"unicode/utf8"
)

// This file reads and writes the commonest JSON values directly: string, bool, int, int64 and
// float64. Handing each one back to json costs reflection and two allocations, which doubles the
// time of a document of Options. It declines wherever json might do anything else, so json keeps
// the last word on options and errors.

// ScalarToken returns the token that enc would write for what p points to, or declines.
func ScalarToken(enc *jsontext.Encoder, p any) (token jsontext.Token, ok bool) {
	switch p := p.(type) {
	case *string:
		token, ok = jsontext.String(*p), true
	case *bool:
		token, ok = jsontext.Bool(*p), true
	case *int:
		token, ok = jsontext.Int(int64(*p)), true
	case *int64:
		token, ok = jsontext.Int(*p), true
	case *float64:
		token, ok = jsontext.Float(*p), !math.IsNaN(*p) && !math.IsInf(*p, 0)
	}
	return token, ok && plain(enc.Options(), json.WithMarshalers)
}

// CanParseScalar reports whether ParseScalar may stand in for dec, in filling what p points to from a
// value of the given kind.
func CanParseScalar(dec *jsontext.Decoder, p any, kind jsontext.Kind) bool {
	switch p.(type) {
	case *string, *bool, *int, *int64, *float64:
		return kind != '{' && kind != '[' && plain(dec.Options(), json.WithUnmarshalers)
	}
	return false
}

// ParseScalar sets what p points to from text, which is valid JSON. If it declines, it changes nothing.
func ParseScalar(text jsontext.Value, p any) (ok bool) {
	if text[0] == '"' {
		s, wantsString := p.(*string)
		return wantsString && unquote(text, s)
	}
	switch p := p.(type) {
	case *bool:
		return setIf(text[0] == 't' || text[0] == 'f', p, text[0] == 't')
	case *int:
		n, err := strconv.Atoi(string(text))
		return setIf(err == nil, p, n)
	case *int64:
		n, err := strconv.ParseInt(string(text), 10, 64)
		return setIf(err == nil, p, n)
	case *float64:
		n, err := strconv.ParseFloat(string(text), 64)
		return setIf(err == nil, p, n)
	}
	return false
}

func setIf[T any](ok bool, p *T, v T) bool {
	if ok {
		*p = v
	}
	return ok
}

func unquote(text jsontext.Value, s *string) (ok bool) {
	for _, b := range text {
		if b == '\\' || b >= utf8.RuneSelf {
			var buffer [64]byte
			unquoted, err := jsontext.AppendUnquote(buffer[:0], text)
			return setIf(err == nil, s, string(unquoted))
		}
	}
	*s = string(text[1 : len(text)-1]) // for the benchmark row Request
	return true
}

// plain reports whether opts has neither a ",string" tag nor the caller's own hooks.
func plain[Hooks any](opts json.Options, with func(*Hooks) json.Options) bool {
	_, quoted := json.GetOption(opts, json.StringifyNumbers)
	hooks, _ := json.GetOption(opts, with)
	return !quoted && hooks == nil
}

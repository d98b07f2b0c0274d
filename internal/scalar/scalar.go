//go:build goexperiment.jsonv2

package scalar

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"math"
	"strconv"
	"unicode/utf8"
)

// Token returns the token that enc would write for *p, or declines.
func Token[T any](enc *jsontext.Encoder, p *T) (token jsontext.Token, ok bool) {
	switch p := any(p).(type) {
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

// Readable reports whether Parse may stand in for dec in reading a T from a
// value of the given kind.
func Readable[T any](dec *jsontext.Decoder, kind jsontext.Kind) bool {
	switch any((*T)(nil)).(type) {
	case *string, *bool, *int, *int64, *float64:
		return kind != '{' && kind != '[' && plain(dec.Options(), json.WithUnmarshalers)
	}
	return false
}

// Parse sets *p from text, which is valid JSON, or declines.
func Parse[T any](text jsontext.Value, p *T) (ok bool) {
	if text[0] == '"' {
		s, wantsString := any(p).(*string)
		return wantsString && unquote(text, s)
	}
	var err error
	switch p := any(p).(type) {
	case *string:
		return false
	case *bool:
		*p = text.Kind() == 't'
		return *p || text.Kind() == 'f'
	case *int:
		*p, err = strconv.Atoi(string(text))
	case *int64:
		*p, err = strconv.ParseInt(string(text), 10, 64)
	case *float64:
		*p, err = strconv.ParseFloat(string(text), 64)
	}
	return err == nil
}

func unquote(text jsontext.Value, s *string) (ok bool) {
	for _, b := range text {
		if b == '\\' || b >= utf8.RuneSelf {
			var buffer [64]byte
			unquoted, err := jsontext.AppendUnquote(buffer[:0], text)
			*s = string(unquoted)
			return err == nil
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

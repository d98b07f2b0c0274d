//go:build goexperiment.jsonv2

package rule

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
)

var (
	namesAsInV1     = json.JoinOptions(json.MatchCaseInsensitiveNames(true), jsonv1.MatchCaseSensitiveDelimiter(true))
	firstTryOptions = json.JoinOptions(namesAsInV1, json.WithMarshalers(firstTry))
	decodeOptions   = json.JoinOptions(namesAsInV1, json.WithMarshalers(inDecode))
)

// decode reads a whole document, or returns its violation of the syntax.
func (j *JSON[T]) decode(data []byte) error {
	// Most documents have the right shape, and need one pass. That is for the benchmark row Request.
	if json.Unmarshal(data, j, firstTryOptions) == nil {
		return nil
	}
	*j = JSON[T]{}
	err := json.Unmarshal(data, &document[T]{j}, decodeOptions)
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, jsontext.ErrDuplicateName):
		return syntaxAt(data, syntax.ByteOffset, "repeats a name")
	}
	return syntaxAt(data, syntax.ByteOffset, notJSON)
}

// document is the outermost member. It checks all the syntax and all the names before
// anything is decoded, even if T contains itself.
type document[T any] struct{ member *JSON[T] }

func (d *document[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	text, err := dec.ReadValue()
	if err != nil {
		return err
	}
	return d.member.readApart(dec, text)
}

//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
)

var (
	namesAsInV1      = json.JoinOptions(json.MatchCaseInsensitiveNames(true), jsonv1.MatchCaseSensitiveDelimiter(true))
	firstPassOptions = json.JoinOptions(namesAsInV1, json.WithMarshalers(firstPassMark))
)

// Document reads a whole document into value. For bad syntax its error is a *SyntaxError.
func Document(data []byte, value any) (Outcome, error) {
	root := &target{value: value}
	if !planOf(value).hasUserHooks {
		if json.Unmarshal(data, root, firstPassOptions) == nil {
			return root.outcome, nil
		}
		reflect.ValueOf(value).Elem().SetZero()
	}

	// The routes rely on this check: no name is repeated, and a list has the values that it seems to.
	err := json.Unmarshal(data, new(borrowedValue))
	if err == nil {
		err = json.Unmarshal(data, root, namesAsInV1, json.WithMarshalers(fullPassMark))
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		err = &SyntaxError{syntax.ByteOffset, errors.Is(err, jsontext.ErrDuplicateName)}
	}
	return root.outcome, err
}

// Unmarshal reads one value, as encoding/json would. Its error is for bad syntax.
func Unmarshal(data []byte, value any) (Outcome, error) {
	root := &target{value: value}
	err := jsonv1.Unmarshal(data, root) //nolint:staticcheck // it has UnmarshalJSONFrom
	return root.outcome, err
}

// target is the outermost member.
type target struct {
	value   any
	outcome Outcome
}

func (t *target) UnmarshalJSONFrom(dec *jsontext.Decoder) (err error) {
	t.outcome, err = Read(dec, t.value)
	return err
}

// borrowedValue is the text of a value, which is valid until the decoder's next read.
type borrowedValue struct{ text jsontext.Value }

func (b *borrowedValue) UnmarshalJSONFrom(dec *jsontext.Decoder) (err error) {
	b.text, err = dec.ReadValue()
	return err
}

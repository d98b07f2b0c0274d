//go:build goexperiment.jsonv2

package jsonmember

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
)

var (
	namesAsInV1     = json.JoinOptions(json.MatchCaseInsensitiveNames(true), jsonv1.MatchCaseSensitiveDelimiter(true))
	firstTryOptions = json.JoinOptions(namesAsInV1, json.WithMarshalers(firstTry))
	decodeOptions   = json.JoinOptions(namesAsInV1, json.WithMarshalers(inDecode))
)

// Document reads a whole document into v. For bad syntax its error is a *SyntaxError.
func Document[T any](data []byte, v *T) (Outcome, error) {
	root, p := &target[T]{value: v}, planOf(reflect.TypeFor[T]())

	// Most documents have the right shape, and need one pass. That is for the benchmark row Request.
	// But a hook must run only once. If it calls Document in turn, two tries would double the work
	// at each level.
	if !p.hasUserHooks {
		if json.Unmarshal(data, root, firstTryOptions) == nil {
			return root.outcome, nil
		}
		*v = *new(T)
	}
	var err error
	if p.isEndless {
		err = json.Unmarshal(data, (*checkedTarget[T])(root), decodeOptions)
	} else {
		err = json.Unmarshal(data, root, decodeOptions)
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		err = &SyntaxError{syntax.ByteOffset, errors.Is(err, jsontext.ErrDuplicateName)}
	}
	return root.outcome, err
}

// Unmarshal reads one value into v, as encoding/json would. Its error is for bad syntax.
func Unmarshal[T any](data []byte, v *T) (Outcome, error) {
	root := &target[T]{value: v}
	err := jsonv1.Unmarshal(data, root) //nolint:staticcheck // it has UnmarshalJSONFrom
	return root.outcome, err
}

// target is the outermost member.
type target[T any] struct {
	value   *T
	outcome Outcome
}

func (t *target[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) (err error) {
	t.outcome, err = Read(dec, t.value)
	return err
}

// checkedTarget checks all the syntax and all the names before anything is decoded, which the
// members of a T that contains itself rely on.
type checkedTarget[T any] target[T]

func (t *checkedTarget[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	text, err := dec.ReadValue()
	if err != nil {
		return err
	}
	t.outcome, err = readApart(dec, text, t.value)
	return err
}

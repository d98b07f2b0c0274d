package rule

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/anyoption"
	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/internal/tagged"
	"github.com/otherwise/otherwise/result"
)

// JSON is a member of a JSON document that keeps its decoding failure for later,
// so that one answer can name every wrong type beside the broken rules. Decoding
// it fails only on bad syntax. The zero JSON is an absent member.
//
// It nests, as in JSON[[]JSON[item]]. A JSON[option.Option[T]] takes null as
// Ok(None), so with [Optional] it is a PATCH field.
//
// Decode each document into a fresh value. A member that has failed stays so, lest
// a second one of the same name hide that.
type JSON[T any] struct {
	value   T
	err     error // a *Violation
	present bool
}

// Result returns the value. It fails with [ErrRequired] for a member that is absent
// or null, and with the code "type" for a value that T cannot hold. The param
// "want" says in JSON's terms what it can. If the wrong value lies inside the
// member, "at" is the JSON Pointer from the member to it.
//
// A member that the decoder's settings refuse has the code "unknown", and the param
// "name". A [*Violation] from T's own UnmarshalJSON or UnmarshalText is kept.
func (j JSON[T]) Result() result.Result[T] {
	return inline.Call(func() result.Result[T] {
		switch {
		case j.err != nil:
			return result.Err[T](j.err)
		case !j.present:
			return result.Err[T](ErrRequired)
		}
		return result.Ok(j.value)
	})
}

// MarshalJSON writes the value, or null if it is absent. A failure is an error.
func (j JSON[T]) MarshalJSON() ([]byte, error) {
	content, err := j.content()
	if err != nil {
		return nil, err
	}
	return tagged.PlainJSON(content)
}

func (j *JSON[T]) content() (*T, error) {
	switch {
	case j.err != nil:
		return nil, fmt.Errorf("rule: cannot write a member that failed to decode: %w", j.err)
	case !j.present:
		return nil, nil
	}
	return &j.value, nil
}

// UnmarshalJSON reads a value, or notes why it cannot.
func (j *JSON[T]) UnmarshalJSON(data []byte) error {
	err := json.Unmarshal(data, &j.value)
	if err != nil && !json.Valid(data) {
		return err
	}
	if j.note(string(bytes.TrimSpace(data)) == "null", err) {
		j.err = explain(reflect.TypeFor[T](), v1Mismatch(err, ""))
	}
	return nil
}

// note records that the member was there, and reports whether err is its first failure.
func (j *JSON[T]) note(isNull bool, err error) bool {
	j.present = !isNull || isOption(reflect.TypeFor[T]())
	return err != nil && j.present && j.err == nil
}

func isOption(t reflect.Type) bool {
	return options.Of(t, func(t reflect.Type) bool {
		_, ok := anyoption.Content(t)
		return ok
	})
}

var options shape.Memo

package rule

import (
	"fmt"
	"log/slog"
	"reflect"

	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/internal/jsonmember"
	"github.com/otherwise/otherwise/internal/show"
	"github.com/otherwise/otherwise/internal/tagged"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// JSON is a member of a JSON document that keeps its decoding failure for later,
// so that one answer can name every wrong type beside the broken rules. Decoding
// it fails only on bad syntax or a read error. The zero JSON is an absent member.
//
// It nests, as in JSON[[]JSON[item]]. An integer in it takes any whole number that
// fits, such as 2.0 or 1e3. A JSON[option.Option[T]] takes null as Ok(None).
//
// Decode each document into a fresh value. A member that has failed stays failed, so
// that a second member of the same name cannot hide the failure.
//
// It is for JSON alone. Other encoders and schema generators see an empty object.
type JSON[T any] struct {
	value    T
	err      error // as failure takes it
	presence jsonmember.Presence
}

// Result returns the value. It fails with [ErrRequired] for a member that is absent
// or null, and with the code "type" for a value that T cannot hold. The param
// "want" says in JSON's terms what it can. If the wrong value lies inside the
// member, "at" is the JSON Pointer from the member to it.
//
// A member that the decoder's settings refuse has the code "unknown", and the param
// "name". A [*Violation], a list of failures or a traverse.Abort from T's own
// UnmarshalJSON or UnmarshalText is kept. Any other error from them blames the client,
// so one that calls a service needs Abort. If a value is sent for a type that no document
// could fill, such as a func, the program is at fault, and the failure is a plain error.
func (j JSON[T]) Result() result.Result[T] {
	return inline.Call(func() result.Result[T] {
		switch {
		case j.err != nil:
			return result.Err[T](failure[T](j.err))
		case j.presence != jsonmember.Present:
			return result.Err[T](ErrRequired)
		}
		return result.Ok(j.value)
	})
}

// IfSent reads a member of a PATCH. It gives None only if the member is absent.
// Whatever was sent goes to parse, or fails as in [JSON.Result]. So null fails with
// [ErrRequired], unless T is an Option.
func (j JSON[T]) IfSent[U any](parse func(T) result.Result[U]) result.Result[option.Option[U]] {
	if j.presence == jsonmember.Absent {
		return result.Ok(option.None[U]())
	}
	return j.Result().FlatMap(parse).Map(option.Some[U])
}

// Format implements [fmt.Formatter]. It prints what [JSON.Result] gives, so a value
// that hides behind its String method stays hidden.
func (j JSON[T]) Format(f fmt.State, verb rune) {
	j.Result().Format(f, verb)
}

// LogValue implements [slog.LogValuer]. It gives the value as slog would see it alone,
// or nil if it is absent. A failure is a group with the one member "error".
func (j JSON[T]) LogValue() slog.Value {
	switch {
	case j.err != nil:
		return show.LogGroup("error", failure[T](j.err))
	case j.presence != jsonmember.Present:
		return slog.AnyValue(nil)
	}
	return show.Log(j.value)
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
		return nil, fmt.Errorf("rule: cannot write a member that failed to decode: %w", failure[T](j.err))
	case j.presence != jsonmember.Present:
		return nil, nil
	}
	return &j.value, nil
}

// UnmarshalJSON reads a value, or notes why it cannot.
func (j *JSON[T]) UnmarshalJSON(data []byte) error {
	return j.note(jsonmember.Unmarshal(data, &j.value))
}

// note records what came of reading the member, unless that has failed with err.
func (j *JSON[T]) note(outcome jsonmember.Outcome, err error) error {
	switch t := reflect.TypeFor[T](); {
	case err != nil:
		return err
	case outcome.IsNull && !jsonmember.IsOption(t):
		j.presence = jsonmember.Null
	default:
		j.presence = jsonmember.Present
		if j.err == nil {
			j.err = toKeep(t, outcome)
		}
	}
	return nil
}

// toKeep returns the err field for a member of type t. A client decides how many members fail,
// and most are never asked why, so the Violation is left to failure. That is for the benchmark
// row WrongTimes.
func toKeep(t reflect.Type, outcome jsonmember.Outcome) error {
	switch {
	case outcome.Misfit != 0:
		return outcome.Misfit
	case outcome.Mismatch == nil:
		return nil
	case outcome.Mismatch.IsTooLargeToKeep:
		return explain(t, outcome.Mismatch)
	}
	return outcome.Mismatch
}

// failure returns the error that a member of type T reports for its err field.
func failure[T any](err error) error {
	switch kept := err.(type) {
	case jsonmember.Misfit:
		return wanted(reflect.TypeFor[T](), kept.Mismatch())
	case *jsonmember.Mismatch:
		return explain(reflect.TypeFor[T](), kept)
	}
	return err
}

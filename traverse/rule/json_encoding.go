package rule

import (
	"fmt"
	"log/slog"
	"reflect"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/internal/show"
	"github.com/otherwise/otherwise/traverse/rule/internal/jsonmember"
)

// Go compiles each of these hooks again for every type of member, so each only hands pointers to
// code that has no type parameters. There, value is a *T that points at the member's value.

// Format implements [fmt.Formatter]. It prints what [JSON.Result] gives, so a value
// that hides behind its String method stays hidden.
//
//go:noinline
func (j JSON[T]) Format(f fmt.State, verb rune) {
	format(&j.value, j.state, f, verb)
}

// LogValue implements [slog.LogValuer]. It gives the value as slog would see it alone,
// or nil if it is absent. A failure is a group with the one member "error".
//
//go:noinline
func (j JSON[T]) LogValue() slog.Value {
	return logValue(&j.value, j.state)
}

// MarshalJSON writes the value, or null if it is absent. A failure is an error.
//
//go:noinline
func (j JSON[T]) MarshalJSON() ([]byte, error) {
	return marshal(&j.value, j.state)
}

// UnmarshalJSON reads a value, or notes why it cannot.
//
//go:noinline
func (j *JSON[T]) UnmarshalJSON(data []byte) error {
	return unmarshal(&j.value, &j.state, data)
}

func format(value any, state jsonmember.State, f fmt.State, verb rune) {
	if err := failure(value, state); err != nil {
		show.Error(f, verb, "Err", err)
	} else {
		show.Value(f, verb, "Ok", value)
	}
}

func logValue(value any, state jsonmember.State) slog.Value {
	switch {
	case state.Err != nil:
		return show.LogGroup("error", new(failure(value, state)))
	case state.Presence != jsonmember.Present:
		return slog.AnyValue(nil)
	}
	return show.Log(value)
}

func marshal(value any, state jsonmember.State) ([]byte, error) {
	p, err := toWrite(value, state)
	if err != nil {
		return nil, err
	}
	return codec.PlainJSON(p.Interface())
}

// toWrite returns a *T, which is nil if there is no value.
func toWrite(value any, state jsonmember.State) (reflect.Value, error) {
	switch {
	case state.Err != nil:
		return reflect.Value{}, fmt.Errorf("rule: cannot write a member that failed to decode: %w", failure(value, state))
	case state.Presence != jsonmember.Present:
		return reflect.Zero(reflect.TypeOf(value)), nil
	}
	return reflect.ValueOf(value), nil
}

func unmarshal(value any, state *jsonmember.State, data []byte) error {
	outcome, err := jsonmember.Unmarshal(data, value)
	if err == nil {
		note(value, state, outcome)
	}
	return err
}

// note records what came of reading a member.
func note(value any, state *jsonmember.State, outcome jsonmember.Outcome) {
	if outcome.IsNull && !shape.IsOption(reflect.TypeOf(value).Elem()) {
		state.Presence = jsonmember.Null
		return
	}
	state.Presence = jsonmember.Present
	switch {
	case outcome.Failure == nil || state.Err != nil:
	case outcome.Failure.IsDeep:
		state.Err = explain(reflect.TypeOf(value).Elem(), outcome.Failure)
	default: // a client decides how many there are, and most are never looked at
		state.Err = outcome.Failure
	}
}

// failure returns the error of [JSON.Result], or nil. It needs only the type of value.
func failure(value any, state jsonmember.State) error {
	if mismatch, ok := state.Err.(*jsonmember.Mismatch); ok {
		return explain(reflect.TypeOf(value).Elem(), mismatch)
	}
	if state.Err == nil && state.Presence != jsonmember.Present {
		return ErrRequired
	}
	return state.Err
}

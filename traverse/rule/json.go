package rule

import (
	"github.com/otherwise/otherwise/internal/inline"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule/internal/jsonmember"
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
// A member that has failed may build a new Violation at each call of [JSON.Result].
//
// It is for JSON alone. Other encoders and schema generators see an empty object.
type JSON[T any] struct {
	value T // package jsonmember knows these two fields by their order
	state jsonmember.State
}

// Result returns the value. It fails with [ErrRequired] for a member that is absent
// or null, and with the code "type" for a value that T cannot hold. The param
// "want" says in JSON's terms what it can. If the wrong value lies inside the
// member, "at" is the JSON Pointer from the member to it.
//
// An unknown member that the decoder's settings forbid has the code "unknown", and the param
// "name". A [*Violation], a list of failures, a traverse.Abort, a timeout or a cancellation from
// T's own UnmarshalJSON or UnmarshalText is kept. Any other error from them blames the client,
// so one that calls a service needs Abort. If a value is sent for a type that no document
// could fill, such as a func, the program is at fault, and the failure is a plain error.
func (j JSON[T]) Result() result.Result[T] {
	return inline.Call(func() result.Result[T] {
		if j.state.Err != nil || j.state.Presence != jsonmember.Present {
			return result.Err[T](failure((*T)(nil), j.state))
		}
		return result.Ok(j.value)
	})
}

// IfSent reads a member of a PATCH. It gives None only if the member is absent.
// Whatever was sent goes to parse, or fails as in [JSON.Result]. So null fails with
// [ErrRequired], unless T is an Option.
func (j JSON[T]) IfSent[U any](parse func(T) result.Result[U]) result.Result[option.Option[U]] {
	if j.state.Presence == jsonmember.Absent {
		return result.Ok(option.None[U]())
	}
	return j.Result().FlatMap(parse).Map(option.Some[U])
}

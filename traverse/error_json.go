package traverse

import (
	"encoding/json"
	"fmt"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/show"
	"github.com/otherwise/otherwise/traverse/rule"
)

// MarshalJSON writes {"errors":[...],"truncated":false}, with every failure.
// The members suit an RFC 9457 response. A type that embeds an Error gets this
// method, and so loses its other fields.
func (e Error) MarshalJSON() ([]byte, error) {
	return e.marshal(len(e.Failures))
}

// marshal writes that many failures at most, and counts the rest.
func (e Error) marshal(most int) ([]byte, error) {
	return json.Marshal(struct {
		Errors    []Failure `json:"errors"`
		More      int       `json:"more,omitzero"`
		Truncated bool      `json:"truncated"`
	}{lo.CoalesceSliceOrEmpty(lo.Take(e.Failures, most)), max(len(e.Failures)-most, 0), e.Truncated})
}

// MarshalJSON writes {"path":"[3].qty","pointer":"/3/qty","detail":"..."},
// so that the failures can be a member of a response type of your own. If the
// cause holds a [*rule.Violation], it adds "code", and "params" if there are any.
func (f Failure) MarshalJSON() ([]byte, error) {
	out := struct {
		Path    string                     `json:"path"`
		Pointer string                     `json:"pointer"`
		Detail  string                     `json:"detail"`
		Code    *string                    `json:"code,omitempty"`
		Params  map[string]json.RawMessage `json:"params,omitempty"`
	}{Path: f.Path.String(), Pointer: f.Path.Pointer(), Detail: show.Message(f.Err)}
	if violation, _ := find[*rule.Violation](f.Err); violation != nil {
		out.Code, out.Params = &violation.Code, lo.MapValues(violation.Params, marshalParam)
	}
	return json.Marshal(out)
}

// marshalParam writes as text what JSON cannot hold, such as an infinite bound,
// which would otherwise cost the client the whole answer.
func marshalParam(value any, _ string) json.RawMessage {
	data, err := json.Marshal(value)
	if err != nil {
		data, _ = json.Marshal(fmt.Sprint(value))
	}
	return data
}

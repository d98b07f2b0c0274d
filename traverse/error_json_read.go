package traverse

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/traverse/rule"
)

// UnmarshalJSON reads what [Error.MarshalJSON] writes. It ignores other members, such as
// a response's "title", and fails if there is no "errors". On an error it leaves e as it was.
func (e *Error) UnmarshalJSON(data []byte) error {
	var in *struct {
		Errors    []Failure `json:"errors"`
		More      int       `json:"more"` // a log has it
		Truncated bool      `json:"truncated"`
	}
	if err := json.Unmarshal(data, &in); err != nil || in == nil { // null changes nothing, as is usual
		return err
	}
	if in.Errors == nil {
		return errors.New(`traverse: a list of failures needs the member "errors"`)
	}
	for i, f := range in.Errors {
		if f.Err == nil {
			return fmt.Errorf("traverse: failure %d is null", i)
		}
	}
	*e = Error{in.Errors, in.Truncated || in.More > 0}
	return nil
}

// UnmarshalJSON reads what [Failure.MarshalJSON] writes, and writing f again gives the same
// JSON. An index in the path is an int. On an error it leaves f as it was.
//
// If there is a code, [errors.As] finds a [*rule.Violation] in Err, whose numbers are each a
// [json.Number]. [Violations] does not accept it, since it blames the request that you sent
// and not the one that you received.
func (f *Failure) UnmarshalJSON(data []byte) error {
	var in *struct {
		Path    *string                    `json:"path"`
		Pointer *string                    `json:"pointer"`
		Detail  *string                    `json:"detail"`
		Code    *string                    `json:"code"`
		Params  map[string]json.RawMessage `json:"params"`
	}
	if err := json.Unmarshal(data, &in); err != nil || in == nil {
		return err
	}
	if in.Path == nil || in.Pointer == nil || in.Detail == nil {
		return errors.New(`traverse: a failure needs the members "path", "pointer" and "detail"`)
	}
	path, ok := parsePath(*in.Path, *in.Pointer)
	if !ok {
		return fmt.Errorf("traverse: the path %.100q and the pointer %.100q do not name one place", *in.Path, *in.Pointer)
	}
	received := &receivedError{detail: *in.Detail, params: in.Params}
	if in.Code != nil {
		params, err := decodeParams(in.Params)
		if err != nil {
			return err
		}
		received.violation = &rule.Violation{Code: *in.Code, Message: *in.Detail, Params: params}
	}
	*f = Failure{path, received}
	return nil
}

func decodeParams(raw map[string]json.RawMessage) (map[string]any, error) {
	if len(raw) == 0 {
		return nil, nil
	}
	params := make(map[string]any, len(raw))
	for name, text := range raw {
		dec := json.NewDecoder(bytes.NewReader(text))
		dec.UseNumber() // a float64 would round a large integer
		var value any
		if err := dec.Decode(&value); err != nil {
			return nil, err
		}
		params[name] = value
	}
	return params, nil
}

// receivedError is the cause of a failure that was read from JSON.
type receivedError struct {
	detail    string
	violation error                      // a *rule.Violation, or nil if there was no code
	params    map[string]json.RawMessage // as they came, which keeps the order of an object's members
}

func (r *receivedError) Error() string { return r.detail }
func (r *receivedError) Unwrap() error { return r.violation }

package traverse

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/otherwise/otherwise/internal/show"
	"github.com/otherwise/otherwise/traverse/rule"
)

// The JSON here is appended to one buffer, and is what encoding/json would write for the
// same members. That is for the benchmark row RulesFailJSON.

// MarshalJSON writes {"errors":[...],"truncated":false}, with every failure.
// The members suit an RFC 9457 response. A type that embeds an Error gets this
// method, and so loses its other fields.
func (e Error) MarshalJSON() ([]byte, error) {
	return e.marshal(len(e.Failures)), nil
}

// marshal writes that many failures at most, and counts the rest.
func (e Error) marshal(most int) []byte {
	const usualSize = 160 // of a failure
	shown := e.Failures[:min(most, len(e.Failures))]
	b := append(make([]byte, 0, usualSize*(len(shown)+1)), `{"errors":`...)
	b = appendList(b, shown, appendFailure)
	if more := len(e.Failures) - len(shown); more > 0 {
		b = strconv.AppendInt(append(b, `,"more":`...), int64(more), 10)
	}
	return append(strconv.AppendBool(append(b, `,"truncated":`...), e.Truncated), '}')
}

// MarshalJSON writes {"path":"[3].qty","pointer":"/3/qty","detail":"..."},
// so that the failures can be a member of a response type of your own. If the
// cause holds a [*rule.Violation], it adds "code", and "params" if there are any.
func (f Failure) MarshalJSON() ([]byte, error) {
	return appendFailure(nil, f), nil
}

func appendFailure(b []byte, f Failure) []byte {
	var scratch [128]byte
	b = appendString(append(b, `{"path":`...), f.Path.appendText(scratch[:0]))
	b = appendString(append(b, `,"pointer":`...), f.Path.appendPointer(scratch[:0]))
	b = appendString(append(b, `,"detail":`...), show.Message(f.Err))
	if violation, _ := find[*rule.Violation](f.Err); violation != nil {
		b = appendString(append(b, `,"code":`...), violation.Code)
		if received, ok := f.Err.(*receivedError); ok {
			b = appendParams(b, received.params)
		} else {
			b = appendParams(b, violation.Params)
		}
	}
	return append(b, '}')
}

// appendParams appends the member "params" with its names in order, if there are any.
func appendParams[V any](b []byte, params map[string]V) []byte {
	if len(params) == 0 {
		return b
	}
	names := make([]string, 0, 4)
	for name := range params {
		names = append(names, name)
	}
	slices.Sort(names)
	b = append(b, `,"params":{`...)
	for i, name := range names {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendParam(append(appendString(b, name), ':'), params[name])
	}
	return append(b, '}')
}

// appendParam writes as text what JSON cannot hold, such as an infinite bound,
// which would otherwise cost the client the whole answer.
func appendParam(b []byte, value any) []byte {
	switch v := value.(type) {
	case int:
		return strconv.AppendInt(b, int64(v), 10)
	case string:
		return appendString(b, v)
	case []string:
		if v != nil {
			return appendList(b, v, appendString)
		}
	}
	data, err := json.Marshal(value)
	if err != nil {
		return appendString(b, fmt.Sprint(value))
	}
	return append(b, data...)
}

func appendList[T any](b []byte, list []T, appendElement func([]byte, T) []byte) []byte {
	b = append(b, '[')
	for i, element := range list {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendElement(b, element)
	}
	return append(b, ']')
}

// appendString leaves any text that may need an escape to encoding/json.
func appendString[Text string | []byte](b []byte, text Text) []byte {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			quoted, _ := json.Marshal(string(text)) // a string always encodes
			return append(b, quoted...)
		}
	}
	return append(append(append(b, '"'), text...), '"')
}

package tagged

import (
	"bytes"
	"encoding/json"
)

// PlainJSON is [json.Marshal] for use in a MarshalJSON method. It leaves HTML
// escaping to the encoder that called the method.
func PlainJSON[T any](v T) ([]byte, error) {
	var out bytes.Buffer
	enc := json.NewEncoder(&out)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(v); err != nil {
		return nil, err
	}
	return bytes.TrimSpace(out.Bytes()), nil
}

// EncodeJSON returns an object with one member.
func (u *Union[L, R]) EncodeJSON() ([]byte, error) {
	name, content := u.member()
	return PlainJSON(map[string]any{name: content})
}

// DecodeJSON reads an object with exactly one member.
func (u *Union[L, R]) DecodeJSON(data []byte) error {
	var value json.RawMessage
	if err := json.Unmarshal(data, &value); err != nil {
		return err
	}
	// By tokens, since a map would hide a repeated member. The syntax is
	// known to be good, so a step can fail only on the wrong shape.
	dec := json.NewDecoder(bytes.NewReader(data))
	start, _ := dec.Token()
	key, _ := dec.Token()
	if start != json.Delim('{') || key == json.Delim('}') || dec.Decode(&value) != nil || dec.More() {
		return u.errShape()
	}
	return u.readJSON(key.(string), string(value) == "null", func(p any) error { return json.Unmarshal(value, p) })
}

func (u *Union[L, R]) readJSON(name string, isNull bool, decode func(any) error) error {
	content, err := u.choose(name)
	if err != nil {
		return err
	}
	if err := read(content, decode); err != nil {
		return err
	}
	if isNull && !canBeNil(content) {
		if again, _ := json.Marshal(content); string(again) != "null" { // None passes
			return u.errNull(name, content)
		}
	}
	return nil
}

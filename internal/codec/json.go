package codec

import (
	"bytes"
	"encoding/json"
)

// PlainJSON is [json.Marshal] for use in a MarshalJSON method. It leaves HTML
// escaping to the encoder that called the method.
func PlainJSON(v any) ([]byte, error) {
	var out bytes.Buffer
	enc := json.NewEncoder(&out)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(v); err != nil {
		return nil, err
	}
	return bytes.TrimSpace(out.Bytes()), nil
}

// EncodeJSON returns an object with one member.
func (s Source) EncodeJSON() ([]byte, error) {
	return PlainJSON(map[string]any{s.name: s.content})
}

// DecodeJSON reads an object with exactly one member.
func (t *Target) DecodeJSON(data []byte) error {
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
		return t.errShape()
	}
	return t.fill(t.readJSON(key.(string), string(value) == "null", func(p any) error { return json.Unmarshal(value, p) }))
}

func (t *Target) readJSON(name string, isNull bool, decode func(any) error) error {
	content, err := t.choose(name)
	if err != nil {
		return err
	}
	if err := read(content, decode); err != nil {
		return err
	}
	if isNull && !canBeNil(content) {
		if again, _ := json.Marshal(content); string(again) != "null" { // None passes
			return t.errNull(name, content)
		}
	}
	return nil
}

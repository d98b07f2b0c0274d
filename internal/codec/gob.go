package codec

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"reflect"
)

// header is the first of the two values in a container's gob stream.
type header struct {
	Side string
	Nil  bool // the content is nil, which gob cannot write, and is left out
}

// EncodeGob returns a gob stream of a header and the content.
func (s Source) EncodeGob() ([]byte, error) {
	head := header{s.name, canBeNil(s.content) && reflect.ValueOf(s.content).Elem().IsNil()}

	var out bytes.Buffer
	enc := gob.NewEncoder(&out)
	err := enc.Encode(head)
	if err == nil && !head.Nil {
		err = encodeContent(enc, reflect.ValueOf(s.content))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.Container, err)
	}
	return out.Bytes(), nil
}

// encodeContent goes down to the last pointer. The stream is the same, but gob
// panics on a nil among them, and on two in front of a type that encodes itself.
func encodeContent(enc *gob.Encoder, p reflect.Value) error {
	for p.Elem().Kind() == reflect.Pointer && p.Elem().Type() != p.Type() {
		if p = p.Elem(); p.IsNil() {
			return fmt.Errorf("gob cannot write a pointer to a nil %s", p.Type())
		}
	}
	return enc.EncodeValue(p)
}

// DecodeGob reads what EncodeGob wrote.
func (t *Target) DecodeGob(data []byte) error {
	if err := t.readGob(bytes.NewReader(data)); err != nil {
		// Not %w: a caller that reads until io.EOF would take this for the end.
		return fmt.Errorf("%s: cannot read gob data: %s", t.Container, err.Error())
	}
	return t.fill(nil)
}

func (t *Target) readGob(in *bytes.Reader) error {
	dec := gob.NewDecoder(in)
	var head header
	if err := dec.Decode(&head); err != nil {
		return err
	}
	content, err := t.choose(head.Side)
	switch {
	case err != nil:
		return fmt.Errorf("its side is %q, not %q or %q", head.Side, t.Right, t.Left)
	case !head.Nil:
		err = read(content, dec.Decode)
	case !canBeNil(content):
		err = fmt.Errorf("its content is nil, which %s cannot hold", reflect.TypeOf(content).Elem())
	}
	if err == nil && in.Len() > 0 {
		return fmt.Errorf("%d bytes are left over", in.Len())
	}
	return err
}

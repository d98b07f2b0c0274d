package codec

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/show"
)

// Form names a container and its two sides.
type Form struct {
	Container     string
	Left, Right   string
	LeftIsFailure bool // the left side is an error, and cannot be nil
}

// Source is the side that a container holds, ready to be written.
type Source struct {
	*Form
	name    string
	content any // a pointer to what to write
}

// Source takes pointers to the two sides of a container. A side of type error is written as its
// message, since encoders would write it as {} and could never read it.
//
//go:noinline
func (f *Form) Source(left, right any, isRight bool) Source {
	s := Source{f, f.Left, left}
	if isRight {
		s = Source{f, f.Right, right}
	}
	if err, ok := s.content.(*error); ok && *err != nil {
		s.content = new(show.Message(*err))
	}
	return s
}

// Target is a container to decode into. A decoder that fails leaves the container as it was.
type Target struct {
	*Form
	left, right any // pointers to its sides
	filled      func(isRight bool)

	isRight bool // the side that the input names
	content any  // a pointer to a fresh value for that side
}

// Target takes pointers to the two sides of a container. Once they are set, filled is told
// which of them is in use.
//
//go:noinline
func (f *Form) Target(left, right any, filled func(isRight bool)) *Target {
	return &Target{Form: f, left: left, right: right, filled: filled}
}

// choose selects the side with the given name, and returns a pointer to a fresh value for it.
func (t *Target) choose(name string) (content any, err error) {
	side := t.left
	if t.isRight = name == t.Right; t.isRight {
		side = t.right
	} else if name != t.Left {
		return nil, t.errShape()
	}
	t.content = reflect.New(reflect.TypeOf(side).Elem()).Interface()
	return t.content, nil
}

// fill moves the content into the container, unless reading it has failed with err.
func (t *Target) fill(err error) error {
	if err != nil {
		return err
	}
	content := reflect.ValueOf(t.content).Elem()
	used, unused := t.left, t.right
	if t.isRight {
		used, unused = unused, used
	} else if t.LeftIsFailure && content.IsNil() {
		return fmt.Errorf("%s: member %q must be a string", t.Container, t.Left)
	}
	reflect.ValueOf(used).Elem().Set(content)
	reflect.ValueOf(unused).Elem().SetZero()
	t.filled(t.isRight)
	return nil
}

// Refuse is the answer to an encoder that would write a container as an empty
// document, since it sees no exported field.
//
//go:noinline
func (f *Form) Refuse(encoding, wayOut string) ([]byte, error) {
	return nil, fmt.Errorf("%s: %s would write this as an empty document; %s (see docs/frameworks.md)", f.Container, encoding, wayOut)
}

// read fills content by calling decode, and makes an error of its message.
func read(content any, decode func(any) error) error {
	target, ok := content.(*error)
	if !ok {
		return decode(content)
	}
	var message *string
	if err := decode(&message); err != nil || message == nil {
		return err
	}
	*target = errors.New(*message)
	return nil
}

// canBeNil reports whether what content points to has nil among its values.
func canBeNil(content any) bool {
	switch reflect.TypeOf(content).Elem().Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Map, reflect.Slice:
		return true
	default:
		return false
	}
}

func (f *Form) errShape() error {
	return fmt.Errorf("%s: want an object with exactly one member, %q or %q", f.Container, f.Right, f.Left)
}

// errNull refuses a null that decoders would pass over, leaving Ok(0).
func (f *Form) errNull(name string, content any) error {
	return fmt.Errorf("%s: member %q is null, which %s cannot hold", f.Container, name, reflect.TypeOf(content).Elem())
}

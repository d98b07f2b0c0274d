// Package tagged encodes a container as the name of its side, and the content.
package tagged

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/otherwise/otherwise/internal/show"
)

// Form names a container and its two sides.
type Form struct {
	Container   string
	Left, Right string
}

// Union is a container taken apart. Decoders expect one with only Form set,
// and may leave it half filled when they fail.
type Union[L, R any] struct {
	Form
	LeftValue  L
	RightValue R
	IsRight    bool
}

// member returns the name of the side in use, and a pointer to what to write.
func (u *Union[L, R]) member() (name string, content any) {
	if u.IsRight {
		return u.Right, writable(&u.RightValue)
	}
	return u.Left, writable(&u.LeftValue)
}

// choose selects the side with the given name, and returns a pointer to its value.
func (u *Union[L, R]) choose(name string) (content any, err error) {
	if u.IsRight = name == u.Right; u.IsRight {
		return &u.RightValue, nil
	}
	if name == u.Left {
		return &u.LeftValue, nil
	}
	return nil, u.errShape()
}

// writable stands the message in for a side of type error, which encoders
// would write as {} and could never read.
func writable[T any](p *T) any {
	if err, ok := any(p).(*error); ok && *err != nil {
		return new(show.Message(*err))
	}
	return p
}

// read fills content by calling decode, and undoes what writable did.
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

func (f Form) errShape() error {
	return fmt.Errorf("%s: want an object with exactly one member, %q or %q", f.Container, f.Right, f.Left)
}

// errNull refuses a null that decoders would pass over, leaving Ok(0).
func (f Form) errNull(name string, content any) error {
	return fmt.Errorf("%s: member %q is null, which %s cannot hold", f.Container, name, reflect.TypeOf(content).Elem())
}

package tagged

import (
	"errors"
	"fmt"
)

// EncodeYAML returns a mapping with one member.
func (u *Union[L, R]) EncodeYAML() map[string]any {
	name, content := u.member()
	return map[string]any{name: content}
}

// DecodeYAML reads a mapping with exactly one member.
func (u *Union[L, R]) DecodeYAML(unmarshal func(any) error) error {
	var members map[any]any // with string keys, a null key would be dropped unseen
	if err := unmarshal(&members); err != nil {
		return err
	}
	name := u.Left
	if _, ok := members[u.Right]; ok {
		name = u.Right
	}
	value, ok := members[name]
	if !ok || len(members) != 1 {
		return u.errShape()
	}

	content, _ := u.choose(name)
	if value == nil {
		if canBeNil(content) || writesNull(content) {
			return nil
		}
		return u.errNull(name, content)
	}
	if target, isError := content.(*error); isError {
		// YAML would read any scalar into a string, such as the 5 of "error: 5".
		message, ok := value.(string)
		if !ok {
			return fmt.Errorf("%s: member %q must be a string", u.Container, name)
		}
		*target = errors.New(message)
		return nil
	}
	if u.IsRight {
		return readMember(&u.RightValue, name, unmarshal)
	}
	return readMember(&u.LeftValue, name, unmarshal)
}

func readMember[T any](p *T, name string, unmarshal func(any) error) error {
	var members map[string]T
	err := unmarshal(&members)
	*p = members[name]
	return err
}

// writesNull reports whether content, such as a None, writes itself as null.
func writesNull(content any) bool {
	hook, ok := content.(interface{ MarshalYAML() (any, error) })
	if !ok {
		return false
	}
	v, err := hook.MarshalYAML()
	return v == nil && err == nil
}

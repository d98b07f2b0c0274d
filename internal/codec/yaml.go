package codec

import (
	"errors"
	"fmt"
	"reflect"
)

// EncodeYAML returns a mapping with one member, and never an error.
//
//go:noinline
func (s Source) EncodeYAML() (any, error) {
	return map[string]any{s.name: s.content}, nil
}

// unread takes a node without going into it, which at every level would cost the
// square of the depth. It stays zero for null, for which no hook is called. It is
// of a kind that no decoder can fill without the hook.
type unread complex64

func (u *unread) UnmarshalYAML(func(any) error) error {
	*u = 1
	return nil
}

// IsYAMLMapping reports whether the node behind unmarshal is a mapping.
func IsYAMLMapping(unmarshal func(any) error) bool {
	return unmarshal(new(map[unread]unread)) == nil || unmarshal(new(map[any]any)) == nil
}

// yamlMembers tells of each key of a mapping whether its value is other than null.
// The keys are of any type, since among strings a null key would be dropped unseen.
func yamlMembers(unmarshal func(any) error) (map[any]bool, error) {
	members := map[any]bool{}
	var skimmed map[any]unread
	if unmarshal(&skimmed) == nil {
		for key, value := range skimmed {
			members[key] = value != 0
		}
		return members, nil
	}
	var whole map[any]any // for the error, or for a decoder that calls no hooks
	err := unmarshal(&whole)
	for key, value := range whole {
		members[key] = value != nil
	}
	return members, err
}

// DecodeYAML reads a mapping with exactly one member.
func (t *Target) DecodeYAML(unmarshal func(any) error) error {
	return t.fill(t.readYAML(unmarshal))
}

func (t *Target) readYAML(unmarshal func(any) error) error {
	members, err := yamlMembers(unmarshal)
	if err != nil {
		return err
	}
	name := t.Left
	if _, ok := members[t.Right]; ok {
		name = t.Right
	}
	filled, ok := members[name]
	if !ok || len(members) != 1 {
		return t.errShape()
	}

	content, _ := t.choose(name)
	if !filled {
		if canBeNil(content) || writesNull(content) {
			return nil
		}
		return t.errNull(name, content)
	}
	if target, isError := content.(*error); isError {
		// YAML would read any scalar into a string, such as the 5 of "error: 5".
		var value any
		if err := readMember(&value, name, unmarshal); err != nil {
			return err
		}
		message, ok := value.(string)
		if !ok {
			return fmt.Errorf("%s: member %q must be a string", t.Container, name)
		}
		*target = errors.New(message)
		return nil
	}
	return readMember(content, name, unmarshal)
}

// readMember fills what p points to with one member of a mapping.
func readMember(p any, name string, unmarshal func(any) error) error {
	content := reflect.ValueOf(p).Elem()
	members := reflect.New(reflect.MapOf(reflect.TypeFor[string](), content.Type()))
	err := unmarshal(members.Interface())
	if member := members.Elem().MapIndex(reflect.ValueOf(name)); member.IsValid() {
		content.Set(member)
	}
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

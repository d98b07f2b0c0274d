package option

import "github.com/otherwise/otherwise/internal/tagged"

// MarshalYAML gives a YAML encoder the value, or null for None.
func (o Option[T]) MarshalYAML() (any, error) {
	if o.ok {
		return &o.value, nil
	}
	return nil, nil
}

// UnmarshalYAML reads a value. On an error it leaves o as [Option.UnmarshalJSON] does.
//
// go.yaml.in/yaml does not call it for null: a null leaves a field as it was,
// and is dropped from a sequence. Use a pointer where that matters.
func (o *Option[T]) UnmarshalYAML(unmarshal func(any) error) error {
	return o.decode(o.ok && tagged.IsYAMLMapping(unmarshal), func(v *T) error { return unmarshal(v) })
}

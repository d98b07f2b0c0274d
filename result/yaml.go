package result

import "github.com/otherwise/otherwise/internal/tagged"

// MarshalYAML gives a YAML encoder the same form as MarshalJSON writes.
func (r Result[T]) MarshalYAML() (any, error) {
	return r.union().EncodeYAML(), nil
}

// UnmarshalYAML reads that form. On an error it leaves r as it was.
func (r *Result[T]) UnmarshalYAML(unmarshal func(any) error) error {
	return r.decode((*tagged.Union[error, T]).DecodeYAML, unmarshal)
}

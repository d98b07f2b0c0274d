package either

import "github.com/otherwise/otherwise/internal/tagged"

// MarshalYAML gives a YAML encoder the same form as MarshalJSON writes.
func (e Either[L, R]) MarshalYAML() (any, error) {
	return e.union().EncodeYAML(), nil
}

// UnmarshalYAML reads that form. On an error it leaves e as it was.
func (e *Either[L, R]) UnmarshalYAML(unmarshal func(any) error) error {
	return e.decode((*tagged.Union[L, R]).DecodeYAML, unmarshal)
}

package either

import "github.com/otherwise/otherwise/internal/tagged"

// MarshalJSON writes {"left":value} or {"right":value}.
// A side of type error is written as its message.
func (e Either[L, R]) MarshalJSON() ([]byte, error) {
	return e.union().EncodeJSON()
}

// UnmarshalJSON reads an object with exactly one of those two members.
// On an error it leaves e as it was.
func (e *Either[L, R]) UnmarshalJSON(data []byte) error {
	return e.decode((*tagged.Union[L, R]).DecodeJSON, data)
}

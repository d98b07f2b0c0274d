package result

import "github.com/otherwise/otherwise/internal/tagged"

// MarshalJSON writes {"ok":value} or {"error":"message"}.
func (r Result[T]) MarshalJSON() ([]byte, error) {
	return r.union().EncodeJSON()
}

// UnmarshalJSON reads an object with exactly one of those two members.
// On an error it leaves r as it was.
func (r *Result[T]) UnmarshalJSON(data []byte) error {
	return r.decode((*tagged.Union[error, T]).DecodeJSON, data)
}

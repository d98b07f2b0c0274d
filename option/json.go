package option

import (
	"bytes"
	"encoding/json"

	"github.com/otherwise/otherwise/internal/tagged"
)

// IsZero reports whether o is None, so that omitzero drops None and keeps
// Some(false).
func (o Option[T]) IsZero() bool {
	return !o.ok
}

// MarshalJSON writes the value, or null for None.
func (o Option[T]) MarshalJSON() ([]byte, error) {
	return tagged.PlainJSON(o.Ptr())
}

// UnmarshalJSON reads a value, or null as None. For an Option[Option[T]], null
// is Some(None), which tells it from an absent member.
// On an error it leaves o as it was, unless T can contain itself or holds an
// interface: a map or a pointer inside may then have changed, as for a *T.
func (o *Option[T]) UnmarshalJSON(data []byte) error {
	text := bytes.Trim(data, " \t\r\n")
	if string(text) == "null" && !nests[T]() {
		*o = None[T]()
		return nil
	}
	return o.decode(o.ok && bytes.HasPrefix(text, []byte("{")), func(v *T) error { return json.Unmarshal(data, v) })
}

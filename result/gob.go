package result

import "github.com/otherwise/otherwise/internal/tagged"

// GobEncode implements [encoding/gob.GobEncoder]. An error keeps only its message.
func (r Result[T]) GobEncode() ([]byte, error) {
	return r.union().EncodeGob()
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves r as it was.
func (r *Result[T]) GobDecode(data []byte) error {
	return r.decode((*tagged.Union[error, T]).DecodeGob, data)
}

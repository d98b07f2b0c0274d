package either

import "github.com/otherwise/otherwise/internal/tagged"

// GobEncode implements [encoding/gob.GobEncoder].
func (e Either[L, R]) GobEncode() ([]byte, error) {
	return e.union().EncodeGob()
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves e as it was.
func (e *Either[L, R]) GobDecode(data []byte) error {
	return e.decode((*tagged.Union[L, R]).DecodeGob, data)
}

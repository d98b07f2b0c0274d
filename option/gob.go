package option

import "github.com/otherwise/otherwise/internal/tagged"

var form = tagged.Form{Container: "option", Left: "none", Right: "some"}

// nothing is the content of None. It is always nil, so no value is written.
type nothing *bool

// GobEncode implements [encoding/gob.GobEncoder].
func (o Option[T]) GobEncode() ([]byte, error) {
	u := tagged.Union[nothing, T]{Form: form, RightValue: o.value, IsRight: o.ok}
	return u.EncodeGob()
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves o as it was.
func (o *Option[T]) GobDecode(data []byte) error {
	u := tagged.Union[nothing, T]{Form: form}
	if err := u.DecodeGob(data); err != nil {
		return err
	}
	*o = Of(u.RightValue, u.IsRight)
	return nil
}

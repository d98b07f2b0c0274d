package either

import "github.com/otherwise/otherwise/internal/tagged"

var form = tagged.Form{Container: "either", Left: "left", Right: "right"}

func (e Either[L, R]) union() *tagged.Union[L, R] {
	return &tagged.Union[L, R]{Form: form, LeftValue: e.left, RightValue: e.right, IsRight: e.isRight}
}

// decode replaces e with what read makes of input, unless that fails.
func (e *Either[L, R]) decode[In any](read func(*tagged.Union[L, R], In) error, input In) error {
	u := tagged.Union[L, R]{Form: form}
	if err := read(&u, input); err != nil {
		return err
	}
	*e = Either[L, R]{u.LeftValue, u.RightValue, u.IsRight}
	return nil
}

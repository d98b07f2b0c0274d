package embedded

import (
	"encoding/json/jsontext"
	"fmt"
	"log/slog"
	"sync"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type skipped struct{ option.Option[string] } // want `gin and echo skip the UnmarshalText of skipped.*its own UnmarshalParam` `JSON skips the UnmarshalText`

func (*skipped) UnmarshalText([]byte) error { return nil }

type plain struct{ option.Option[string] }

type deeper struct{ *plain } // want `gin and echo skip` `JSON skips`

func (*deeper) UnmarshalText([]byte) error { return nil }

type mended struct{ option.Option[string] }

func (*mended) UnmarshalText([]byte) error                { return nil }
func (m *mended) UnmarshalParam(text string) error        { return m.UnmarshalText([]byte(text)) }
func (*mended) UnmarshalJSONFrom(*jsontext.Decoder) error { return nil }

type named struct {
	Value option.Option[string]
	Other int
}

func (*named) UnmarshalText([]byte) error { return nil }

type alias = skipped

type password struct{ rule.JSON[string] } // want `fmt skips the String of password for the Format of its embedded rule.JSON: use a named field, or give it its own Format` `slog skips the String`

func (password) String() string { return "***" }

type hidden struct{ rule.JSON[string] }

func (hidden) String() string         { return "***" }
func (hidden) Format(fmt.State, rune) {}
func (hidden) LogValue() slog.Value   { return slog.Value{} }

type written struct{ result.Result[int] } // want `JSON skips the MarshalJSON of written for the MarshalJSONTo of its embedded result.Result`

func (written) MarshalJSON() ([]byte, error) { return nil, nil }

type reply struct { // want `JSON skips the field Status of reply .* embedded traverse.Error: use a named field, or give it its own MarshalJSON and UnmarshalJSON$`
	traverse.Error
	Status int
}

type halfMended struct { // want `field Status .* its own UnmarshalJSON$`
	*traverse.Error
	Status int
}

func (halfMended) MarshalJSON() ([]byte, error) { return nil, nil }

type nothingToHide struct {
	option.Option[int]
	sync.Mutex
	private int
	Skipped int `json:"-"`
}

type noJSONMethods struct {
	rule.Violation
	Status int
}

type foreign struct {
	slog.Level
	Status int
}

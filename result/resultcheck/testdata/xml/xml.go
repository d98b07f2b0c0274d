package xml

import (
	"encoding/json/jsontext"
	_ "encoding/xml"
	"log/slog"

	"github.com/otherwise/otherwise/option"
)

type code struct{ option.Option[string] } // want `XML skips the MarshalText of code`

func (code) MarshalText() ([]byte, error)          { return nil, nil }
func (code) MarshalJSONTo(*jsontext.Encoder) error { return nil }
func (code) LogValue() slog.Value                  { return slog.Value{} }

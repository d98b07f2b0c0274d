package option

import (
	"database/sql/driver"
	"encoding/xml"
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/codec"
	"github.com/otherwise/otherwise/internal/equal"
	"github.com/otherwise/otherwise/option/internal/hooks"
)

// Go compiles each of these hooks again for every type in a container, so each only hands pointers
// to code that has no type parameters. See "Compile time" in docs/performance.md.

// Equal reports whether both Options are None, or hold equal values. It uses
// the value's own Equal method if there is one, and otherwise
// [reflect.DeepEqual]. go-cmp calls it.
//
//go:noinline
func (o Option[T]) Equal(other Option[T]) bool {
	return o.ok == other.ok && (!o.ok || equal.Values(o.value, other.value))
}

// String returns "Some(value)" or "None".
// A value that would show a field tagged json:"-" is replaced by the name of its type, since
// loggers such as zap call String in place of writing JSON.
//
//go:noinline
func (o Option[T]) String() string {
	return hooks.String(&o.value, o.ok)
}

// Format implements [fmt.Formatter]. The verb and its flags apply to the
// value, so %.2f gives Some(1.50).
//
//go:noinline
func (o Option[T]) Format(f fmt.State, verb rune) {
	hooks.Format(&o.value, o.ok, f, verb)
}

// LogValue implements [slog.LogValuer]. It gives the value, or nil for None.
//
//go:noinline
func (o Option[T]) LogValue() slog.Value {
	return hooks.LogValue(&o.value, o.ok)
}

// IsZero reports whether o is None, so that omitzero drops None and keeps
// Some(false).
func (o Option[T]) IsZero() bool {
	return !o.ok
}

// MarshalJSON writes the value, or null for None.
//
//go:noinline
func (o Option[T]) MarshalJSON() ([]byte, error) {
	return hooks.MarshalJSON(&o.value, o.ok)
}

// UnmarshalJSON reads a value, or null as None. For an Option[Option[T]], null
// is Some(None), which tells it from an absent member.
// On an error it leaves o as it was, unless T can contain itself or holds an
// interface: a map or a pointer inside may then have changed, as for a *T.
//
//go:noinline
func (o *Option[T]) UnmarshalJSON(data []byte) error {
	return hooks.UnmarshalJSON(&o.value, &o.ok, data)
}

// MarshalYAML gives a YAML encoder the value, or null for None.
//
//go:noinline
func (o Option[T]) MarshalYAML() (any, error) {
	if o.ok {
		return &o.value, nil
	}
	return nil, nil
}

// UnmarshalYAML reads a value. On an error it leaves o as [Option.UnmarshalJSON] does.
//
// go.yaml.in/yaml does not call it for null: a null leaves a field as it was,
// and is dropped from a sequence. Use a pointer where that matters.
//
//go:noinline
func (o *Option[T]) UnmarshalYAML(unmarshal func(any) error) error {
	return hooks.UnmarshalYAML(&o.value, &o.ok, unmarshal)
}

// GobEncode implements [encoding/gob.GobEncoder].
//
//go:noinline
func (o Option[T]) GobEncode() ([]byte, error) {
	return source(&o.value, o.ok).EncodeGob()
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves o as it was.
//
//go:noinline
func (o *Option[T]) GobDecode(data []byte) error {
	return target(&o.value, &o.ok).DecodeGob(data)
}

// MarshalBSON returns an error that says what to do instead. Without it, MongoDB's
// encoder would write an Option as an empty document.
//
//go:noinline
func (Option[T]) MarshalBSON() ([]byte, error) {
	return form.Refuse("BSON", "use a pointer, or register a codec with package bridge")
}

// MarshalCBOR is like [Option.MarshalBSON], but for fxamacker/cbor.
//
//go:noinline
func (Option[T]) MarshalCBOR() ([]byte, error) {
	return form.Refuse("CBOR", "use a pointer, or embed it in a type whose MarshalCBOR writes Ptr()")
}

// MarshalText writes the value as plain text, or nothing for None.
//
// T may be an [encoding.TextMarshaler], a string, a boolean, a number, a named
// form of these, or a [time.Duration]. Any other T is an error.
//
//go:noinline
func (o Option[T]) MarshalText() ([]byte, error) {
	return hooks.MarshalText(&o.value, o.ok)
}

// UnmarshalText reads a value, or empty text as None. It serves flags,
// environment variables, TOML and map keys. On an error it leaves o as it was.
//
//go:noinline
func (o *Option[T]) UnmarshalText(text []byte) error {
	return hooks.UnmarshalText(&o.value, &o.ok, text)
}

// UnmarshalTOML is like [Option.UnmarshalText], but for BurntSushi/toml, which would
// otherwise round a float to six decimals on its way to text. An Option of a string
// does not accept a number or a date, whose spelling is lost by then.
//
//go:noinline
func (o *Option[T]) UnmarshalTOML(value any) error {
	return hooks.UnmarshalTOML(o, &o.value, &o.ok, value)
}

// UnmarshalParam reads a request's parameter or header, for gin and echo. It is like
// [Option.UnmarshalText], but takes a string as it stands, even an empty one,
// trims other types, and reads a T that has no text form as JSON. It uses T's own
// UnmarshalParam if there is one. On an error it leaves o as it was.
//
// A type that embeds an Option gets this method, and gin and echo then skip that type's
// own UnmarshalText. Give such a type an UnmarshalParam that calls its UnmarshalText.
//
//go:noinline
func (o *Option[T]) UnmarshalParam(param string) error {
	return hooks.UnmarshalParam(o, &o.value, &o.ok, param)
}

// MarshalXML writes the value as an element, and nothing for None.
//
//go:noinline
func (o Option[T]) MarshalXML(enc *xml.Encoder, start xml.StartElement) error {
	return hooks.MarshalXML(&o.value, o.ok, enc, start)
}

// UnmarshalXML reads an element. For a slice it adds to the value, since XML
// repeats the element. On an error it leaves o as it was.
//
//go:noinline
func (o *Option[T]) UnmarshalXML(dec *xml.Decoder, start xml.StartElement) error {
	return hooks.UnmarshalXML(&o.value, &o.ok, dec, start)
}

// MarshalXMLAttr writes the value as an attribute, and nothing for None.
//
//go:noinline
func (o Option[T]) MarshalXMLAttr(name xml.Name) (xml.Attr, error) {
	return hooks.MarshalXMLAttr(&o.value, o.ok, name)
}

// UnmarshalXMLAttr reads an attribute. On an error it leaves o as it was.
//
//go:noinline
func (o *Option[T]) UnmarshalXMLAttr(attr xml.Attr) error {
	return hooks.UnmarshalXMLAttr(&o.value, &o.ok, attr)
}

// Value implements [driver.Valuer] as [database/sql.Null] does: None is NULL. Beside an
// error it returns a value that no driver takes.
//
//go:noinline
func (o Option[T]) Value() (driver.Value, error) {
	return hooks.Value(&o.value, o.ok)
}

// Scan implements [database/sql.Scanner] as [database/sql.Null] does: NULL is None. It never
// keeps the driver's buffer, and on an error it leaves o as it was.
//
//go:noinline
func (o *Option[T]) Scan(src any) error {
	return hooks.Scan(&o.value, &o.ok, src)
}

// JSONSchemaAlias returns a nil *T, so that invopop/jsonschema describes an
// Option[T] as it does a pointer.
//
// A type that embeds an Option gets this method, which wins over that type's own
// JSONSchema. To hide it, give the type a JSONSchemaAlias that returns nothing.
func (Option[T]) JSONSchemaAlias() any {
	return (*T)(nil)
}

// ValidatorValue returns [Option.Ptr], so that the tags of
// go-playground/validator treat an Option[T] as a *T.
//
//go:noinline
func (o Option[T]) ValidatorValue() any {
	return o.Ptr()
}

// For gob, an Option is a container with two sides.
var form = codec.Form{Container: "option", Left: "none", Right: "some"}

// nothing is the content of None. It is always nil, so no value is written.
type nothing *bool

//go:noinline
func source(value any, ok bool) codec.Source {
	return form.Source(new(nothing), value, ok)
}

//go:noinline
func target(value any, ok *bool) *codec.Target {
	return form.Target(new(nothing), value, func(isSome bool) { *ok = isSome })
}

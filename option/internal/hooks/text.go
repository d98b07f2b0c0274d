package hooks

import (
	"encoding"
	"fmt"
	"io/fs"
	"reflect"
	"strconv"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
)

// This file converts a value to and from the text that a person would type for it in a flag or a
// config file. Empty text stands for None.

// MarshalText returns the text of the value.
func MarshalText(value any, ok bool) ([]byte, error) {
	if err := checkText[encoding.TextMarshaler](typeOf(value)); err != nil {
		return nil, err
	}
	v := reflect.ValueOf(value)
	if ok && v.Elem().Kind() == reflect.Pointer {
		v = v.Elem()
	}
	if !ok || v.IsNil() {
		return []byte{}, nil
	}
	switch p := v.Interface().(type) {
	case encoding.TextMarshaler:
		return p.MarshalText()
	case *time.Duration:
		return []byte(p.String()), nil
	}
	return []byte(formatKind(v.Elem())), nil
}

// UnmarshalText reads the value that text stands for.
func UnmarshalText(value any, ok *bool, text []byte) error {
	if err := checkText[encoding.TextUnmarshaler](typeOf(value)); err != nil {
		return err
	}
	if len(text) == 0 {
		setNone(value, ok)
		return nil
	}
	return decode(value, ok, false, func(p any) error { return parseText(reflect.ValueOf(p), text) })
}

// parseText fills what p points to.
func parseText(p reflect.Value, text []byte) (err error) {
	if p.Elem().Kind() == reflect.Pointer {
		p.Elem().Set(reflect.New(p.Elem().Type().Elem()))
		p = p.Elem()
	}
	switch hook := p.Interface().(type) {
	case encoding.TextUnmarshaler:
		return hook.UnmarshalText(text)
	case *time.Duration:
		*hook, err = time.ParseDuration(string(text))
		return err
	case *fs.FileMode: // which people write in octal, as 0644
		mode, err := strconv.ParseUint(string(text), 0, 32)
		*hook = fs.FileMode(mode)
		return err
	}
	return parseKind(p.Elem(), string(text))
}

// isString reports whether a t is its text, just as that stands.
func isString(t reflect.Type) bool {
	return t.Kind() == reflect.String && !shape.Implements[encoding.TextUnmarshaler](t)
}

// checkText goes by the type alone, so that a mistake shows before the first value does.
func checkText[Hook any](t reflect.Type) error {
	hook := reflect.TypeFor[Hook]()
	switch kind := t.Kind(); {
	case reflect.Bool <= kind && kind <= reflect.Complex128, kind == reflect.String:
		return nil
	case kind == reflect.Pointer && t.Implements(hook), reflect.PointerTo(t).Implements(hook):
		return nil
	}
	return fmt.Errorf("option: %s has no text form: it is no string, boolean, number or %s", t, hook)
}

// formatKind does not use fmt, which would call a named type's String method.
func formatKind(v reflect.Value) string {
	switch {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
	case v.CanComplex():
		return strconv.FormatComplex(v.Complex(), 'g', -1, v.Type().Bits())
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	default:
		return v.String()
	}
}

func parseKind(v reflect.Value, text string) error {
	switch {
	case v.CanInt():
		n, err := strconv.ParseInt(text, 10, v.Type().Bits())
		v.SetInt(n)
		return err
	case v.CanUint():
		n, err := strconv.ParseUint(text, 10, v.Type().Bits())
		v.SetUint(n)
		return err
	case v.CanFloat():
		n, err := strconv.ParseFloat(text, v.Type().Bits())
		v.SetFloat(n)
		return err
	case v.CanComplex():
		n, err := strconv.ParseComplex(text, v.Type().Bits())
		v.SetComplex(n)
		return err
	case v.Kind() == reflect.Bool:
		b, err := strconv.ParseBool(text)
		v.SetBool(b)
		return err
	default:
		v.SetString(text)
		return nil
	}
}

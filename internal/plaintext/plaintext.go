// Package plaintext converts a value to and from the text that a person would
// type for it in a flag or a config file. Empty text stands for a nil pointer.
package plaintext

import (
	"encoding"
	"fmt"
	"reflect"
	"strconv"
	"time"
)

// Format returns the text of *p.
func Format[T any](p *T) ([]byte, error) {
	if err := check[T, encoding.TextMarshaler](); err != nil {
		return nil, err
	}
	v := reflect.ValueOf(p)
	if p != nil && v.Elem().Kind() == reflect.Pointer {
		v = v.Elem()
	}
	if v.IsNil() {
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

// Parse returns a pointer to the value that text stands for.
func Parse[T any](text []byte) (*T, error) {
	if err := check[T, encoding.TextUnmarshaler](); err != nil || len(text) == 0 {
		return nil, err
	}
	p := new(T)
	v := reflect.ValueOf(p)
	if v.Elem().Kind() == reflect.Pointer {
		v.Elem().Set(reflect.New(v.Elem().Type().Elem()))
		v = v.Elem()
	}
	var err error
	switch p := v.Interface().(type) {
	case encoding.TextUnmarshaler:
		err = p.UnmarshalText(text)
	case *time.Duration:
		*p, err = time.ParseDuration(string(text))
	default:
		err = parseKind(v.Elem(), string(text))
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// CanParse reports whether T has a text form.
func CanParse[T any]() bool {
	return check[T, encoding.TextUnmarshaler]() == nil
}

// IsString reports whether a t is its text, just as that stands.
func IsString(t reflect.Type) bool {
	return t.Kind() == reflect.String && !reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

// check goes by the type alone, so that a mistake shows before the first value does.
func check[T, Hook any]() error {
	t, hook := reflect.TypeFor[T](), reflect.TypeFor[Hook]()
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

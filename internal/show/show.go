// Package show prints and logs the content of a container.
package show

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/otherwise/otherwise/internal/shape"
)

// Value writes name(*p), with the caller's verb and flags applied to *p.
// A verb that does not suit it is replaced by %v.
func Value(f fmt.State, verb rune, name string, p any) {
	text := sprintf(fmt.FormatString(f, verb), printable(p, verb, f.Flag('#')))

	// One verb seldom suits both sides of a container, and fmt's complaint
	// about a bad verb dumps the value without calling its String method.
	// %v suits everything, so nested containers do not each print twice.
	if complaint := "%!" + string(verb) + "("; verb != 'v' && strings.Contains(text, complaint) {
		if plain := sprintf("%v", printable(p, 'v', false)); strings.Count(plain, complaint) < strings.Count(text, complaint) {
			text = plain
		}
	}
	Text(f, name+"("+text+")")
}

// printable returns p if only the pointer has a method that fmt would call, and
// otherwise the value.
func printable(p any, verb rune, sharp bool) any {
	v, goSyntax := content(p), verb == 'v' && sharp
	if onlyPointerHas[fmt.Formatter](p, v) || onlyPointerHas[fmt.Stringer](p, v) ||
		goSyntax && onlyPointerHas[fmt.GoStringer](p, v) ||
		!goSyntax && onlyPointerHas[error](p, v) && (strings.ContainsRune("vsxXq", verb) || !isNumber(v)) {
		return p
	}
	return v
}

// content returns *p.
func content(p any) any { return reflect.ValueOf(p).Elem().Interface() }

// isNumber tells of a value whose pointer a verb such as %d would print as an address.
func isNumber(x any) bool {
	v := reflect.ValueOf(x)
	return v.CanInt() || v.CanUint() || v.CanFloat()
}

// Error writes name(err). Only %+v, %#v and %q reach err, so that a precision
// meant for the other side does not cut the message short.
func Error(f fmt.State, verb rune, name string, err error) {
	format := "%v"
	switch {
	case verb == 'q':
		format = "%q"
	case verb == 'v' && f.Flag('#'):
		format = "%#v"
	case verb == 'v' && f.Flag('+'):
		format = "%+v"
	}
	Text(f, name+"("+sprintf(format, err)+")")
}

// Text writes text as it is.
//
//go:noinline
func Text(f fmt.State, text string) {
	_, _ = f.Write([]byte(text)) // a Formatter has nowhere to report a failed write
}

// Message returns err.Error(), and does not panic on an error that is nil or
// holds a nil pointer.
func Message(err error) string {
	if shape.IsNil(err) {
		return fmt.Sprint(err)
	}
	return err.Error()
}

// onlyPointerHas reports whether p implements I and its content v does not. Printing the
// bare v would then skip a method that may be there to hide it.
func onlyPointerHas[I any](p, v any) bool {
	return has[I](p) && !has[I](v)
}

func has[I any](v any) bool {
	_, ok := v.(I)
	return ok
}

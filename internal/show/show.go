// Package show prints and logs the content of a container.
package show

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/otherwise/otherwise/internal/nilptr"
)

// Value writes name(v), with the caller's verb and flags applied to v.
// A verb that does not suit v is replaced by %v.
func Value[T any](f fmt.State, verb rune, name string, v T) {
	text := fmt.Sprintf(fmt.FormatString(f, verb), printable(&v, verb, f.Flag('#')))

	// One verb seldom suits both sides of a container, and fmt's complaint
	// about a bad verb dumps the value without calling its String method.
	// %v suits everything, so nested containers do not each print twice.
	if complaint := "%!" + string(verb) + "("; verb != 'v' && strings.Contains(text, complaint) {
		if plain := fmt.Sprint(printable(&v, 'v', false)); strings.Count(plain, complaint) < strings.Count(text, complaint) {
			text = plain
		}
	}
	Text(f, name+"("+text+")")
}

// printable returns p if only the pointer has a method that fmt would call, and
// otherwise the value.
func printable[T any](p *T, verb rune, sharp bool) any {
	goSyntax := verb == 'v' && sharp
	if onlyPointerHas[fmt.Formatter](p) || onlyPointerHas[fmt.Stringer](p) ||
		goSyntax && onlyPointerHas[fmt.GoStringer](p) ||
		!goSyntax && onlyPointerHas[error](p) && (strings.ContainsRune("vsxXq", verb) || !isNumber(*p)) {
		return p
	}
	return *p
}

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
	Text(f, name+"("+fmt.Sprintf(format, err)+")")
}

// Text writes text as it is.
func Text(f fmt.State, text string) {
	_, _ = f.Write([]byte(text)) // a Formatter has nowhere to report a failed write
}

// Message returns err.Error(), and does not panic on an error that is nil or
// holds a nil pointer.
func Message(err error) string {
	if nilptr.Is(err) {
		return fmt.Sprint(err)
	}
	return err.Error()
}

// onlyPointerHas reports whether *T implements I and T does not. Printing the
// bare T would then skip a method that may be there to hide it.
func onlyPointerHas[I, T any](p *T) bool {
	return has[I](p) && !has[I](*p)
}

func has[I any](v any) bool {
	_, ok := v.(I)
	return ok
}

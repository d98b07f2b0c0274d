// Package show prints and logs the content of a container.
package show

import (
	"fmt"
	"log/slog"
	"strings"

	"github.com/otherwise/otherwise/internal/nilptr"
)

// Value writes name(v), with the caller's verb and flags applied to v.
// A verb that does not suit v is replaced by %v.
func Value[T any](f fmt.State, verb rune, name string, v T) {
	var content any = v
	if onlyPointerHas[fmt.Stringer](&v) || onlyPointerHas[fmt.Formatter](&v) {
		content = &v
	}
	text := fmt.Sprintf(fmt.FormatString(f, verb), content)

	// One verb seldom suits both sides of a container, and fmt's complaint
	// about a bad verb dumps the value without calling its String method.
	if complaint := "%!" + string(verb) + "("; strings.Contains(text, complaint) {
		if plain := fmt.Sprint(content); strings.Count(plain, complaint) < strings.Count(text, complaint) {
			text = plain
		}
	}
	Text(f, name+"("+text+")")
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

// Log returns v as slog should see it.
func Log[T any](v T) slog.Value {
	if onlyPointerHas[slog.LogValuer](&v) || onlyPointerHas[fmt.Stringer](&v) && !has[slog.LogValuer](v) {
		return slog.AnyValue(&v).Resolve()
	}
	return slog.AnyValue(v).Resolve()
}

// LogGroup returns a group with v as its one member.
func LogGroup[T any](name string, v T) slog.Value {
	return slog.GroupValue(slog.Attr{Key: name, Value: Log(v)})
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

package traverse

import (
	"fmt"
	"log/slog"

	"github.com/otherwise/otherwise/internal/shape"
	"github.com/otherwise/otherwise/internal/show"
)

// Format implements [fmt.Formatter]. It prints the message. %+v reaches each
// cause that the message names, so one with a stack shows it.
func (e *Error) Format(f fmt.State, verb rune) {
	format(f, verb, e.text, func() string {
		if e == nil {
			return "(*traverse.Error)(nil)"
		}
		return fmt.Sprintf("&%#v", *e)
	})
}

func format(f fmt.State, verb rune, text func(cause func(error) string) string, goSyntax func() string) {
	switch {
	case verb == 'v' && f.Flag('#'):
		show.Text(f, goSyntax())
	case verb == 'v' && f.Flag('+'):
		show.Text(f, text(inFull))
	default:
		show.Text(f, fmt.Sprintf(fmt.FormatString(f, verb), text(oneLine)))
	}
}

func inFull(err error) string {
	if _, ok := err.(fmt.Formatter); ok {
		return fmt.Sprintf("%+v", err)
	}
	return oneLine(err)
}

// GoString implements [fmt.GoStringer]. It gives the cause's type and message in
// place of its address, for the output of a failed assertion.
func (f Failure) GoString() string {
	cause := fmt.Sprintf("%#v", f.Err)
	if !shape.IsNil(f.Err) {
		cause = fmt.Sprintf("(%T)(%q)", f.Err, f.Err.Error())
	}
	return fmt.Sprintf("traverse.Failure{Path:%#v, Err:%s}", f.Path, cause)
}

// LogValue implements [slog.LogValuer]. A JSON handler writes ten failures at
// most, and counts the rest under "more". The value is an error that wraps e.
func (e *Error) LogValue() slog.Value {
	if e == nil {
		return slog.AnyValue(nil)
	}
	return slog.AnyValue(logged{e})
}

type logged struct{ list *Error }

func (l logged) Error() string                { return l.list.Error() }
func (l logged) Unwrap() error                { return l.list }
func (l logged) MarshalJSON() ([]byte, error) { return l.list.marshal(maxNamed), nil }

package traverse

import (
	"fmt"
	"strings"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/show"
)

// Error lists the failures of a traversal or a [Record]. A *Error is an error.
type Error struct {
	Failures  []Failure // in input order
	Truncated bool      // a traversal was cut short, so there may be more
}

// Failure is one cause, and the place where it happened.
type Failure struct {
	Path Path
	Err  error
}

// ErrorAt locates err under a name, an index or a key, as a [Record] or a traversal
// would. It returns nil if err is nil. The step "" adds nothing to the path.
func ErrorAt(step any, err error) error {
	if err == nil {
		return nil
	}
	if step == "" {
		step = nil
	}
	var c collector
	c.add(step, err)
	return c.err()
}

// maxNamed is how many failures an Error spells out in a message or a log.
const maxNamed = 10

// Error returns one line, such as "[3].qty: must be positive; [7].email: missing".
// It names ten failures at most, counts the rest, and says if e is truncated.
func (e *Error) Error() string {
	return e.text(oneLine)
}

// Unwrap returns every cause, for [errors.Is] and [errors.As].
func (e *Error) Unwrap() []error {
	if e == nil {
		return nil
	}
	return lo.FilterMap(e.Failures, func(f Failure, _ int) (error, bool) { return f.Err, f.Err != nil })
}

// text returns the message, with each cause as that function gives it.
func (e *Error) text(cause func(error) string) string {
	if e == nil || len(e.Failures) == 0 {
		return "traverse: an Error that lists no failure"
	}
	parts := lo.Map(lo.Take(e.Failures, maxNamed), func(f Failure, _ int) string { return f.text(cause) })
	if more := len(e.Failures) - maxNamed; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(parts, "; ") + lo.Ternary(e.Truncated, " (truncated)", "")
}

func (f Failure) text(cause func(error) string) string {
	if len(f.Path) == 0 {
		return cause(f.Err)
	}
	return f.Path.String() + ": " + cause(f.Err)
}

var lineJoiner = strings.NewReplacer("\r\n", ", ", "\n", ", ", "\r", ", ")

func oneLine(err error) string {
	return lineJoiner.Replace(show.Message(err))
}

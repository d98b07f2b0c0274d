package traverse

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/internal/show"
)

// Error lists the failures of a traversal or a [Record]. Its pointer is the error.
type Error struct {
	Failures  []Failure // in input order
	Truncated bool      // a traversal was cut short, so there may be more
}

// Failure is one cause, and the place where it happened.
type Failure struct {
	Path Path
	Err  error
}

// maxNamed is how many failures the message of an Error spells out.
const maxNamed = 10

var lineJoiner = strings.NewReplacer("\r\n", ", ", "\n", ", ", "\r", ", ")

// Error returns one line, such as "[3].qty: must be positive; [7].email: missing".
// It names ten failures at most, counts the rest, and says if e is truncated.
func (e *Error) Error() string {
	if e == nil || len(e.Failures) == 0 {
		return "traverse: an Error that lists no failure"
	}
	parts := lo.Map(lo.Take(e.Failures, maxNamed), func(f Failure, _ int) string {
		if len(f.Path) == 0 {
			return show.Message(f.Err)
		}
		return f.Path.String() + ": " + show.Message(f.Err)
	})
	if more := len(e.Failures) - maxNamed; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return lineJoiner.Replace(strings.Join(parts, "; ")) + lo.Ternary(e.Truncated, " (truncated)", "")
}

// Unwrap returns every cause, for [errors.Is] and [errors.As].
func (e *Error) Unwrap() []error {
	if e == nil {
		return nil
	}
	return lo.FilterMap(e.Failures, func(f Failure, _ int) (error, bool) { return f.Err, f.Err != nil })
}

// MarshalJSON writes {"errors":[...],"truncated":false}, with every failure.
// The members suit an RFC 9457 response.
func (e Error) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Errors    []Failure `json:"errors"`
		Truncated bool      `json:"truncated"`
	}{lo.CoalesceSliceOrEmpty(e.Failures), e.Truncated})
}

// MarshalJSON writes {"path":"[3].qty","pointer":"/3/qty","detail":"..."},
// so that the failures can be a member of a response type of your own.
func (f Failure) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Path    string `json:"path"`
		Pointer string `json:"pointer"`
		Detail  string `json:"detail"`
	}{f.Path.String(), f.Path.Pointer(), show.Message(f.Err)})
}

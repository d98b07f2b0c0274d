package rule

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule/internal/jsonmember"
)

// maxDepth is how many arrays and objects may lie inside one another.
const maxDepth = 200

// Decode reads one whole JSON document, such as a request's body or a line of JSON Lines,
// as a [JSON] of T would. It skips a byte-order mark and ignores unknown members. Names
// match as in encoding/json: in any case, but with _ and - significant. Values follow the
// stricter JSON v2, so text must be valid UTF-8, and a Go array needs its exact length.
//
// Blank data fails with [ErrRequired]. Bad syntax, text after the value, and a name that
// is repeated, in any spelling that matches one field, have the code "syntax". Its params
// "line" and "column" count from 1, in characters. More than 200 levels of nesting has
// the code "depth", with the param "max". A value for a type that no document could fill,
// such as a func or a time.Duration, is the program's fault. It gives a plain error, but only
// when that member is sent.
//
// A good document costs time in proportion to its size. A bad one can cost its size times its
// depth. So can a good one, if T holds a type with its own UnmarshalJSON or UnmarshalText. Such a
// method is called once for each value.
//
// Under GOEXPERIMENT=nojsonv2, values follow encoding/json, which also accepts a repeated
// name. A number such as 2.0 is then an integer only where it is a member of its own.
func Decode[T any](data []byte) result.Result[T] {
	var value T
	err := decode(data, &value)
	return result.Of(value, err)
}

// decode fills the T that value points to.
func decode(data []byte, value any) error {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if len(bytes.TrimSpace(data)) == 0 {
		return ErrRequired
	}
	if isTooDeep(data) {
		message := fmt.Sprintf("must not be nested more than %d levels deep", maxDepth)
		return &Violation{"depth", message, map[string]any{"max": maxDepth}}
	}
	outcome, err := jsonmember.Document(data, value)
	if syntax, ok := err.(*jsonmember.SyntaxError); ok {
		return badSyntax(data, syntax)
	}
	if err != nil {
		return err
	}
	var state jsonmember.State
	note(value, &state, outcome)
	return failure(value, state)
}

// isTooDeep counts the brackets that are not in a string.
func isTooDeep(data []byte) bool {
	if bytes.Count(data, []byte("["))+bytes.Count(data, []byte("{")) <= maxDepth { // for the benchmark row Request
		return false
	}
	depth, inString := 0, false
	for i := 0; i < len(data) && depth <= maxDepth; i++ {
		switch b := data[i]; {
		case b == '"':
			inString = !inString
		case inString && b == '\\':
			i++
		case inString:
		case b == '[' || b == '{':
			depth++
		case b == ']' || b == '}':
			depth--
		}
	}
	return depth > maxDepth
}

func badSyntax(data []byte, syntax *jsonmember.SyntaxError) *Violation {
	problem := "is not valid JSON"
	if syntax.RepeatsName {
		problem = "repeats a name"
	}
	before := data[:min(max(syntax.Offset, 0), int64(len(data)))]
	line := 1 + bytes.Count(before, []byte("\n"))
	column := 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	message := fmt.Sprintf("%s at line %d, column %d", problem, line, column)
	return &Violation{"syntax", message, map[string]any{"line": line, "column": column}}
}

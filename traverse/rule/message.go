package rule

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"time"
)

// A hostile client decides how many checks fail. So a message is appended to a buffer
// that stays on the stack, and fmt sees only unusual types. That is for the benchmark row RulesFail.
func newMessage() []byte { return make([]byte, 0, 96) }

// bound is a violation whose one param has the name of its code.
func bound[T any](code, message string, limit T) error {
	text := append(newMessage(), message...)
	if t, ok := any(limit).(time.Time); ok {
		text = t.AppendFormat(text, time.RFC3339Nano) // the form that a client would send
	} else {
		text = appendLimit(text, limit)
	}
	return &Violation{code, string(text), map[string]any{code: limit}}
}

func bounds[T any](code string, message []byte, low, high T) error {
	return &Violation{code, string(message), map[string]any{"min": low, "max": high}}
}

func notBetween[T any](low, high T) error {
	text := appendLimit(append(newMessage(), "must be between "...), low)
	return bounds("between", appendLimit(append(text, " and "...), high), low, high)
}

// size returns the violation for n things, or nil if that is within the bounds.
func size(code, thing string, n, low, high int) error {
	if low <= n && n <= high {
		return nil
	}
	text, last := append(newMessage(), "must have "...), high
	switch {
	case low == high:
		text = append(text, "exactly "...)
	case low <= 0:
		text = append(text, "at most "...)
	case high == math.MaxInt:
		text, last = append(text, "at least "...), low
	default:
		text = append(appendLimit(text, low), " to "...)
	}
	text = append(append(appendLimit(text, last), ' '), thing...)
	if last != 1 {
		text = append(text, 's')
	}
	return bounds(code, text, low, high)
}

func notOneOf[T any](allowed []T) error {
	text := append(newMessage(), "must be one of "...)
	for i, v := range allowed {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = appendLimit(text, v)
	}
	return &Violation{"one_of", string(text), map[string]any{"allowed": listParam(allowed)}}
}

// listParam returns a copy, which the failure owns, and which JSON writes as a list.
func listParam[T any](list []T) any {
	if reflect.TypeFor[T]().Kind() != reflect.Uint8 {
		return append(make([]T, 0, len(list)), list...)
	}
	numbers := make([]any, len(list)) // JSON would write bytes in base64
	for i, v := range list {
		numbers[i] = v
	}
	return numbers
}

// appendLimit is fmt.Append, but writes a million as 1000000 and not as 1e+06.
func appendLimit[T any](text []byte, limit T) []byte {
	switch limit := any(limit).(type) {
	case string:
		return append(text, limit...)
	case int:
		return strconv.AppendInt(text, int64(limit), 10)
	}
	_, hasText := any(limit).(fmt.Stringer)
	if v := reflect.ValueOf(limit); !hasText && v.CanFloat() && 1 <= math.Abs(v.Float()) && math.Abs(v.Float()) < 1e21 {
		return strconv.AppendFloat(text, v.Float(), 'f', -1, v.Type().Bits())
	}
	return append(text, fmt.Sprint(limit)...)
}

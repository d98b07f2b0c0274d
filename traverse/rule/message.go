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
func bound(code, message string, limit any) error {
	text := append(newMessage(), message...)
	if t, ok := limit.(time.Time); ok {
		text = t.AppendFormat(text, time.RFC3339Nano) // the form that a client would send
	} else {
		text = appendLimit(text, limit)
	}
	return &Violation{code, string(text), map[string]any{code: limit}}
}

func bounds(code string, message []byte, low, high any) error {
	return &Violation{code, string(message), map[string]any{"min": low, "max": high}}
}

func notBetween(low, high any) error {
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
		text = append(strconv.AppendInt(text, int64(low), 10), " to "...)
	}
	text = append(append(strconv.AppendInt(text, int64(last), 10), ' '), thing...)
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
		if s, ok := any(v).(string); ok { // without an allocation
			text = append(text, s...)
		} else {
			text = appendLimit(text, v)
		}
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

// appendLimit is fmt.Append, but writes 1000000 and 0.00001 with no exponent.
func appendLimit(text []byte, limit any) []byte {
	switch limit := limit.(type) {
	case string:
		return append(text, limit...)
	case int:
		return strconv.AppendInt(text, int64(limit), 10)
	}
	_, hasText := limit.(fmt.Stringer)
	if v := reflect.ValueOf(limit); !hasText && v.CanFloat() && 1e-7 < math.Abs(v.Float()) && math.Abs(v.Float()) < 1e21 {
		return strconv.AppendFloat(text, v.Float(), 'f', -1, v.Type().Bits())
	}
	return append(text, fmt.Sprint(limit)...)
}

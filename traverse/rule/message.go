package rule

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// bound is a violation whose one param has the name of its code.
func bound[T any](code, message string, limit T) error {
	return &Violation{code, message + spell(limit), map[string]any{code: limit}}
}

func bounds[T any](code, message string, low, high T) error {
	return &Violation{code, message, map[string]any{"min": low, "max": high}}
}

// size returns the violation for n things, or nil if that is within the bounds.
func size(code, thing string, n, low, high int) error {
	if low <= n && n <= high {
		return nil
	}
	amount, last := fmt.Sprint(low, " to ", high), high
	switch {
	case low == high:
		amount = fmt.Sprint("exactly ", low)
	case low <= 0:
		amount = fmt.Sprint("at most ", high)
	case high == math.MaxInt:
		amount, last = fmt.Sprint("at least ", low), low
	}
	if last != 1 {
		thing += "s"
	}
	return bounds(code, "must have "+amount+" "+thing, low, high)
}

func notOneOf[T any](allowed []T) error {
	// A copy, so that the caller's list can stay on its stack.
	kept, names := make([]T, len(allowed)), make([]string, len(allowed))
	for i, v := range allowed {
		kept[i], names[i] = v, spell(v)
	}
	var param any = kept
	if reflect.TypeFor[T]().Kind() == reflect.Uint8 { // JSON would write the list as base64
		numbers := make([]any, len(kept))
		for i, v := range kept {
			numbers[i] = v
		}
		param = numbers
	}
	return &Violation{"one_of", "must be one of " + strings.Join(names, ", "), map[string]any{"allowed": param}}
}

// spell is fmt.Sprint, but writes a million as 1000000 and not as 1e+06.
func spell(limit any) string {
	_, hasText := limit.(fmt.Stringer)
	if v := reflect.ValueOf(limit); !hasText && v.CanFloat() && 1 <= math.Abs(v.Float()) && math.Abs(v.Float()) < 1e21 {
		return strconv.FormatFloat(v.Float(), 'f', -1, v.Type().Bits())
	}
	return fmt.Sprint(limit)
}

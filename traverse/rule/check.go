package rule

import (
	"cmp"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/otherwise/otherwise/internal/equal"
)

// Min checks that a value is at least low. NaN fails. The code is "min", with the
// param "min".
func Min[T cmp.Ordered](low T) func(T) error {
	return func(v T) error {
		if v >= low {
			return nil
		}
		return bound("min", "must be at least ", low)
	}
}

// Max checks that a value is at most high. NaN fails. The code is "max", with the
// param "max".
func Max[T cmp.Ordered](high T) func(T) error {
	return func(v T) error {
		if v <= high {
			return nil
		}
		return bound("max", "must be at most ", high)
	}
}

// MinFunc is like [Min], but for a type that has a comparison, such as time.Time.Compare.
// As in package slices, compare(a, b) is negative if a comes before b.
func MinFunc[T any](low T, compare func(T, T) int) func(T) error {
	return func(v T) error {
		if compare(v, low) >= 0 {
			return nil
		}
		return bound("min", "must be at least ", low)
	}
}

// MaxFunc is like [Max], but for a type that has a comparison, as in [MinFunc].
func MaxFunc[T any](high T, compare func(T, T) int) func(T) error {
	return func(v T) error {
		if compare(v, high) <= 0 {
			return nil
		}
		return bound("max", "must be at most ", high)
	}
}

// Between checks that a value is from low to high, both included. NaN fails. The
// code is "between", with the params "min" and "max".
func Between[T cmp.Ordered](low, high T) func(T) error {
	return func(v T) error {
		if low <= v && v <= high {
			return nil
		}
		return notBetween(low, high)
	}
}

// Length checks that a string has from low to high runes. The code is "length",
// with the params "min" and "max".
func Length(low, high int) func(string) error {
	return func(s string) error {
		// A rune takes one to four bytes, so most strings need no counting. That is for the benchmark row Rules.
		if len(s) <= high && (len(s)+utf8.UTFMax-1)/utf8.UTFMax >= low {
			return nil
		}
		return size("length", "character", utf8.RuneCountInString(s), low, high)
	}
}

// Count checks that a slice has from low to high elements. The code is "count",
// with the params "min" and "max".
func Count[E any](low, high int) func([]E) error {
	return func(s []E) error { return size("count", "item", len(s), low, high) }
}

// OneOf checks that a value is among the allowed. It uses T's Equal method if there is
// one, and otherwise compares as [Unique] does. The code is "one_of", with the param
// "allowed".
func OneOf[T comparable](allowed ...T) func(T) error {
	return func(v T) error {
		_, isText := any(v).(string) // the usual case has a short cut, for the benchmark row Rules
		if isText && slices.Contains(allowed, v) || !isText && equal.Contains(allowed, v) {
			return nil
		}
		return notOneOf(allowed)
	}
}

// Matches checks that a string contains a match of pattern, so anchor that with ^
// and $. The code is "pattern", with the param "pattern".
func Matches(pattern *regexp.Regexp) func(string) error {
	return func(s string) error {
		if pattern.MatchString(s) {
			return nil
		}
		return bound("pattern", "must match ", pattern.String())
	}
}

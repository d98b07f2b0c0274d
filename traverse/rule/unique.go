package rule

import (
	"sync"

	"github.com/otherwise/otherwise/internal/equal"
)

// Unique checks that no value comes twice: the first of equal values passes, and
// the rest fail with the code "duplicate".
//
// Values compare as by ==, with two exceptions, which hold inside a struct too. A
// time.Time compares by its instant. A slice or a map in an interface, such as decoded
// JSON, compares by its content. A pointer compares by its address, so for a type that
// holds one, such as a decimal, check its text instead.
//
// The check keeps a copy of each value, and not the larger text that a string may be part of.
// Make it once for a collection, and not for each value. It is safe for concurrent use.
func Unique[T comparable]() func(T) error {
	var mu sync.Mutex
	seen := equal.NewSet[T]()
	return func(v T) error {
		mu.Lock()
		defer mu.Unlock()
		if !seen.Add(v) {
			return &Violation{Code: "duplicate", Message: "must not be repeated"}
		}
		return nil
	}
}

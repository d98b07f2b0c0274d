package rule

import (
	"sync"

	"github.com/otherwise/otherwise/internal/equal"
)

// Unique checks that no value comes twice: the first of equal values passes, and
// the rest fail with the code "duplicate".
//
// Values compare as by ==, with these exceptions, which hold inside a struct or an Option too:
//
//   - A time.Time compares by its instant, and a url.URL by its text.
//   - A number such as a big.Int or a decimal compares by its Cmp method, at a cost that grows with
//     the logarithm of their count. That is any struct with such a method that is made of numbers alone.
//   - A pointer to one of those, or to a plain value such as a string, compares by what it points to.
//     A pointer to any other struct keeps its identity.
//   - A slice or a map in an interface, such as decoded JSON, compares by its content.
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

package traverse

import (
	"reflect"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/internal/keyorder"
)

// Map applies f to each entry in key order, and returns the values under the
// same keys. It stops at the first failure, which is the same on every run.
//
// Numbers and strings go by their values. Other keys go by their MarshalText method if K itself has
// one, and otherwise as fmt sorts a map. So pointers and channels have no order across runs.
func Map[K comparable, A, B any](m map[K]A, f func(K, A) result.Result[B]) result.Result[map[K]B] {
	return first.Map(m, f)
}

// Map is like the function [Map], but goes on after a failure as far as p allows.
func (p Policy) Map[K comparable, A, B any](m map[K]A, f func(K, A) result.Result[B]) result.Result[map[K]B] {
	entries := lo.Entries(m) // not the keys alone: a NaN key cannot be looked up

	c := collector{policy: p}
	out := make(map[K]B, len(m))
	for _, place := range keyorder.Sort(reflect.ValueOf(entries)) {
		entry := &entries[place.Index]
		if v, err := f(entry.Key, entry.Value).Get(); err == nil {
			out[entry.Key] = v
		} else if c.add(keyStep(entry.Key), err) {
			break
		}
	}
	return result.Of(out, c.err())
}

// keyStep keeps a nil key in the path, where a nil step would add nothing.
func keyStep(key any) any {
	if key == nil {
		return (*any)(nil)
	}
	return key
}

package traverse

import (
	"cmp"
	"sort"

	"github.com/samber/lo"

	"github.com/otherwise/otherwise/result"
)

// Map applies f to each entry in key order, and returns the values under the
// same keys. It stops at the first failure, which is the same on every run.
func Map[K cmp.Ordered, A, B any](m map[K]A, f func(K, A) result.Result[B]) result.Result[map[K]B] {
	return first.Map(m, f)
}

// Map is like the function [Map], but goes on after a failure as far as p allows.
func (p Policy) Map[K cmp.Ordered, A, B any](m map[K]A, f func(K, A) result.Result[B]) result.Result[map[K]B] {
	entries := lo.Entries(m) // not the keys alone: a NaN key cannot be looked up
	// slices.SortFunc would be compiled again for each K and A.
	sort.Slice(entries, func(i, j int) bool { return cmp.Less(entries[i].Key, entries[j].Key) })

	c := collector{policy: p}
	out := make(map[K]B, len(m))
	for _, entry := range entries {
		if v, err := f(entry.Key, entry.Value).Get(); err == nil {
			out[entry.Key] = v
		} else if c.add(entry.Key, err) {
			break
		}
	}
	return result.Of(out, c.err())
}

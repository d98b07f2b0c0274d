package testkit

import (
	"strings"

	"pgregory.net/rapid"
)

// Documents draws JSON of up to that depth, whose members have the given names and
// may be repeated. It is YAML too.
func Documents(depth int, names ...string) *rapid.Generator[string] {
	scalars := rapid.SampledFrom([]string{
		"null", "true", "0", "7", "7", "-1", "300", "1.5", "1e999", `""`, `"x"`, `"7"`, `"2024-02-29T01:02:03Z"`, "{}", "[]",
	})
	if depth == 0 {
		return scalars
	}
	inner := Documents(depth-1, names...)
	member := rapid.Custom(func(t *rapid.T) string {
		return `"` + rapid.SampledFrom(names).Draw(t, "name") + `": ` + inner.Draw(t, "value")
	})
	list := func(open string, parts *rapid.Generator[string], end string) *rapid.Generator[string] {
		return rapid.Map(rapid.SliceOfN(parts, 0, 3), func(parts []string) string { return open + strings.Join(parts, ", ") + end })
	}
	return rapid.OneOf(list("{", member, "}"), scalars, list("{", member, "}"), list("[", inner, "]"))
}

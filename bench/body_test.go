package main_test

import (
	"strings"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// wrongBody sets a list of 990 kB whose elements are all wrong against a good one of that size.
func wrongBody[A, B any](wrong, good string, parse func(A) result.Result[B]) race[struct{}, []B] {
	check := func(element string) func(struct{}) ([]B, error) {
		body := []byte("[" + strings.Repeat(element+",", 990_000/(len(element)+1)) + element + "]")
		return func(struct{}) ([]B, error) {
			return rule.Decode[[]rule.JSON[A]](body).FlatMap(traverse.UpTo(100).Elements(parse)).Get()
		}
	}
	return race[struct{}, []B]{{"otherwise", check(wrong)}, {"good-body", check(good)}}
}

func wrongObjects() race[struct{}, []line] {
	return wrongBody("1", `{"sku":"A-1","name":"Tea","qty":2,"size":"M"}`, parseLine)
}

func wrongIntegers() race[struct{}, []int] { return wrongBody(`"x"`, "123", result.Ok[int]) }

func wrongTimes() race[struct{}, []time.Time] {
	return wrongBody(`"x"`, `"2024-01-02T03:04:05Z"`, result.Ok[time.Time])
}

func TestWrongBodies(t *testing.T) {
	requireOnlyTheFirstFails(t, wrongObjects())
	requireOnlyTheFirstFails(t, wrongIntegers())
	requireOnlyTheFirstFails(t, wrongTimes())
}

func requireOnlyTheFirstFails[B any](t *testing.T, bodies race[struct{}, []B]) {
	t.Helper()
	_, err := bodies[0].run(struct{}{})
	require.Len(t, traverse.Failures(err), 100)
	require.NotEmpty(t, lo.Must(bodies[1].run(struct{}{})))
}

func BenchmarkWrongObjects(b *testing.B)  { wrongObjects().time(b, struct{}{}) }
func BenchmarkWrongIntegers(b *testing.B) { wrongIntegers().time(b, struct{}{}) }
func BenchmarkWrongTimes(b *testing.B)    { wrongTimes().time(b, struct{}{}) }

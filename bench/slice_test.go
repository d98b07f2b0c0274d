package main_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"

	fpidiom "github.com/IBM/fp-go/v2/idiomatic/result"
	fpresult "github.com/IBM/fp-go/v2/result"
	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

const size = 1024

// numbers returns n integers as text, with "x" wherever bad says.
func numbers(n int, bad func(i int) bool) []string {
	return lo.Times(n, func(i int) string { return lo.Ternary(bad(i), "x", strconv.Itoa(i*7919%100_000)) })
}

func at(place int) func(int) bool { return func(i int) bool { return i == place } }
func never(int) bool              { return false }
func always(int) bool             { return true }
func odd(i int) bool              { return i%2 == 1 }

func parse(text string) result.Result[int] { return result.Of(strconv.Atoi(text)) }

var slice = race[[]string, []int]{
	{"otherwise", func(texts []string) ([]int, error) { return traverse.Slice(texts, parse).Get() }},
	{"hand-written", func(texts []string) ([]int, error) {
		out := make([]int, len(texts))
		for i, text := range texts {
			n, err := strconv.Atoi(text)
			if err != nil {
				return nil, fmt.Errorf("[%d]: %w", i, err)
			}
			out[i] = n
		}
		return out, nil
	}},
	{"lo.MapErr", func(texts []string) ([]int, error) {
		return lo.MapErr(texts, func(text string, _ int) (int, error) { return strconv.Atoi(text) })
	}},
	{"fp-go", func(texts []string) ([]int, error) { return fpresult.Unwrap(fpSlice(texts)) }},
	{"fp-go-idiomatic", fpidiom.TraverseArray(strconv.Atoi)},
}

func fpParse(text string) fpresult.Result[int] { return fpresult.TryCatchError(strconv.Atoi(text)) }

var fpSlice = fpresult.TraverseArray(fpParse)

// sliceLiteral is the first contender of slice with a function literal, as lo.MapErr has.
var sliceLiteral = race[[]string, []int]{
	{"otherwise", func(texts []string) ([]int, error) {
		return traverse.Slice(texts, func(text string) result.Result[int] { return result.Of(strconv.Atoi(text)) }).Get()
	}},
	slice[2],
}

// allSlice goes on after a failure, and locates each one.
var allSlice = race[[]string, []int]{
	{"otherwise", func(texts []string) ([]int, error) { return traverse.All.Slice(texts, parse).Get() }},
	{"hand-written", func(texts []string) ([]int, error) {
		out := make([]int, len(texts))
		var errs []error
		for i, text := range texts {
			var err error
			if out[i], err = strconv.Atoi(text); err != nil {
				errs = append(errs, fmt.Errorf("[%d]: %w", i, err))
			}
		}
		return out, errors.Join(errs...)
	}},
}

// parsed is the same outcomes, in each library's own type.
type parsed struct {
	ours []result.Result[int]
	fp   []fpresult.Result[int]
}

func parseAll(texts []string) *parsed {
	return &parsed{
		lo.Map(texts, func(text string, _ int) result.Result[int] { return parse(text) }),
		lo.Map(texts, func(text string, _ int) fpresult.Result[int] { return fpParse(text) }),
	}
}

var sequence = race[*parsed, []int]{
	{"otherwise", func(in *parsed) ([]int, error) { return traverse.Sequence(in.ours).Get() }},
	{"fp-go", func(in *parsed) ([]int, error) { return fpresult.Unwrap(fpresult.SequenceArray(in.fp)) }},
}

func TestSlices(t *testing.T) {
	good := [][]string{numbers(size, never)}
	bad := [][]string{numbers(size, at(0)), numbers(size, at(size/2)), numbers(size, at(size-1)), numbers(size, odd)}
	slice.agree(t, good, bad...)
	sliceLiteral.agree(t, good, bad...)
	allSlice.agree(t, good, bad...)
	sequence.agree(t, []*parsed{parseAll(good[0])}, parseAll(bad[1]))

	for _, texts := range bad {
		require.EqualError(t, lo.T2(slice[0].run(texts)).B, lo.T2(slice[1].run(texts)).B.Error())
		causes := func(i int) []error { return lo.T2(allSlice[i].run(texts)).B.(interface{ Unwrap() []error }).Unwrap() }
		require.True(t, slices.EqualFunc(causes(0), causes(1), func(a, b error) bool { return a.Error() == errors.Unwrap(b).Error() }))
	}
}

func BenchmarkSlice(b *testing.B)            { slice.time(b, numbers(size, never)) }
func BenchmarkSliceLiteral(b *testing.B)     { sliceLiteral.time(b, numbers(size, never)) }
func BenchmarkSliceFailsFirst(b *testing.B)  { slice[:2].time(b, numbers(size, at(0))) }
func BenchmarkSliceFailsMiddle(b *testing.B) { slice[:2].time(b, numbers(size, at(size/2))) }
func BenchmarkSliceFailsLast(b *testing.B)   { slice[:2].time(b, numbers(size, at(size-1))) }
func BenchmarkAllSliceHalfFail(b *testing.B) { allSlice.time(b, numbers(size, odd)) }
func BenchmarkSequence(b *testing.B)         { sequence.time(b, parseAll(numbers(size, never))) }

// growth sets a million elements against a hundred thousand, so 10 is in proportion.
func growth(b *testing.B, bad func(int) bool) {
	run, texts := allSlice[0].run, numbers(1_000_000, bad)
	for range 3 {
		_, _ = run(texts) // the first touch of new memory measures the system
	}
	race[[]string, []int]{
		{"otherwise", run},
		{"a-tenth-as-many", func(texts []string) ([]int, error) { return run(texts[:len(texts)/10]) }},
	}.time(b, texts)
}

func BenchmarkMillionGood(b *testing.B) { growth(b, never) }
func BenchmarkMillionBad(b *testing.B)  { growth(b, always) }

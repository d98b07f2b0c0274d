package main_test

import (
	"testing"

	fpeither "github.com/IBM/fp-go/v2/either"
	fpfunc "github.com/IBM/fp-go/v2/function"
	fpoption "github.com/IBM/fp-go/v2/option"
	fpresult "github.com/IBM/fp-go/v2/result"
	"github.com/samber/lo"
	"github.com/samber/mo"
	moeither "github.com/samber/mo/either"
	mooption "github.com/samber/mo/option"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

var (
	catalogue = lo.FromEntries(lo.Map(names, func(name string, i int) lo.Entry[int, string] { return lo.Entry[int, string]{Key: i, Value: name} }))
	keys      = lo.Range(64)
	oddKeys   = []int{-1, 99} // no such product, and too light
)

func heavy(p product) bool { return p.grams >= 100 }
func grams(p product) int  { return p.grams }

func gramsByHand(key int) (int, error) {
	name, ok := catalogue[key]
	if !ok {
		return 0, nil
	}
	if p := weigh(name); heavy(p) {
		return grams(p), nil
	}
	return 0, nil
}

// optionChain looks a key up, maps, filters, maps and falls back.
var optionChain = race[int, int]{
	{"otherwise", func(key int) (int, error) {
		return option.Lookup(catalogue, key).Map(weigh).Filter(heavy).Map(grams).Otherwise(0), nil
	}},
	{"hand-written", gramsByHand},
	{"mo", func(key int) (int, error) {
		name, ok := catalogue[key]
		return mooption.Pipe2(
			mo.TupleToOption(name, ok),
			mooption.Map(weigh),
			mooption.FlatMap(func(p product) mo.Option[int] { return mo.TupleToOption(grams(p), heavy(p)) }),
		).OrElse(0), nil
	}},
	{"fp-go", func(key int) (int, error) {
		start := fpoption.None[string]()
		if name, ok := catalogue[key]; ok {
			start = fpoption.Some(name)
		}
		return fpOptionChain(start), nil
	}},
}

var fpOptionChain = fpfunc.Flow4(fpoption.Map(weigh), fpoption.Filter(heavy), fpoption.Map(grams), fpoption.GetOrElse(fpfunc.Constant(0)))

// eitherChain is optionChain with a reason on the left.
var eitherChain = race[int, int]{
	{"otherwise", func(key int) (int, error) {
		return either.FromOption(option.Lookup(catalogue, key), "unknown").
			Map(weigh).Ensure(heavy, "light").Map(grams).Otherwise(0), nil
	}},
	{"hand-written", gramsByHand},
	{"mo", func(key int) (int, error) {
		start := mo.Left[string, string]("unknown")
		if name, ok := catalogue[key]; ok {
			start = mo.Right[string](name)
		}
		return moeither.Pipe2(start, moeither.MapRight[string](weigh), moeither.FlatMapRight(func(p product) mo.Either[string, int] {
			if heavy(p) {
				return mo.Right[string](grams(p))
			}
			return mo.Left[string, int]("light")
		})).RightOrElse(0), nil
	}},
	{"fp-go", func(key int) (int, error) {
		start := fpeither.Left[string]("unknown")
		if name, ok := catalogue[key]; ok {
			start = fpeither.Right[string](name)
		}
		return fpfunc.Pipe4(start, fpeither.Map[string](weigh), fpeither.Filter(heavy, "light"), fpeither.Map[string](grams),
			fpeither.GetOrElse(fpfunc.Constant1[string](0))), nil
	}},
}

// large is a value of 128 bytes, which no register holds.
type large [16]int64

func enlarge(n int) large { return large{0: int64(n), 15: 1} }
func total(v large) int64 { return v[0] + v[7] + v[15] }

func mix(v large) large {
	v[7] = v[0] * 3
	return v
}

func checked(v large) (large, error) {
	if v[0] < 0 {
		return large{}, errUnknown
	}
	return v, nil
}

var largeChain = race[int, int64]{
	{"otherwise", func(n int) (int64, error) { return result.Ok(enlarge(n)).Map(mix).Try(checked).Map(total).Get() }},
	{"hand-written", func(n int) (int64, error) {
		v, err := checked(mix(enlarge(n)))
		if err != nil {
			return 0, err
		}
		return total(v), nil
	}},
	{"mo", func(n int) (int64, error) {
		v, err := mo.Ok(enlarge(n)).MapValue(mix).Map(checked).Get()
		if err != nil {
			return 0, err
		}
		return total(v), nil
	}},
	{"fp-go", func(n int) (int64, error) {
		return fpresult.Unwrap(fpfunc.Pipe3(fpresult.Of(enlarge(n)), fpresult.Map(mix),
			fpresult.Chain(func(v large) fpresult.Result[large] { return fpresult.TryCatchError(checked(v)) }), fpresult.Map(total)))
	}},
}

func TestContainers(t *testing.T) {
	optionChain.agree(t, append(oddKeys, keys...))
	eitherChain.agree(t, append(oddKeys, keys...))
	largeChain.agree(t, keys, -1)
}

func BenchmarkOptionChain(b *testing.B) { optionChain.time(b, keys...) }
func BenchmarkEitherChain(b *testing.B) { eitherChain.time(b, keys...) }
func BenchmarkLargeValue(b *testing.B)  { largeChain.time(b, keys...) }

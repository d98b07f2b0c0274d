package main_test

import (
	"errors"
	"strconv"
	"testing"

	fpfunc "github.com/IBM/fp-go/v2/function"
	fpidiom "github.com/IBM/fp-go/v2/idiomatic/result"
	fpresult "github.com/IBM/fp-go/v2/result"
	"github.com/samber/lo"
	"github.com/samber/mo"
	moresult "github.com/samber/mo/result"

	"github.com/otherwise/otherwise/result"
)

type product struct {
	name  string
	grams int
}

var (
	names = lo.Times(100, func(i int) string { return lo.Ternary(i == 99, "x", "product "+strconv.Itoa(i)) })

	errUnknown  = errors.New("no such product")
	errTooLight = errors.New("too light")

	goodIDs = lo.Times(64, func(i int) string { return strconv.Itoa(1000 + i) })
	badIDs  = []string{"x", "7", "1099"} // one for each step that can fail
)

func nameOf(id int) (string, error) {
	if id < 1000 || id-1000 >= len(names) {
		return "", errUnknown
	}
	return names[id-1000], nil
}

func weigh(name string) product { return product{name, 50 * len(name)} }

func postage(p product) (float64, error) {
	if p.grams < 100 {
		return 0, errTooLight
	}
	return float64(p.grams) * 0.01, nil
}

func cents(amount float64) int64 { return int64(amount * 100) }

// chain is five steps: text, int, string, struct, float64, int64.
var chain = race[string, int64]{
	{"otherwise", func(text string) (int64, error) {
		return result.Of(strconv.Atoi(text)).Try(nameOf).Map(weigh).Try(postage).Map(cents).Get()
	}},
	{"hand-written", chainByHand},
	{"mo", func(text string) (int64, error) {
		return moresult.Pipe4(
			mo.TupleToResult(strconv.Atoi(text)),
			moresult.FlatMap(func(id int) mo.Result[string] { return mo.TupleToResult(nameOf(id)) }),
			moresult.Map(weigh),
			moresult.FlatMap(func(p product) mo.Result[float64] { return mo.TupleToResult(postage(p)) }),
			moresult.Map(cents),
		).Get()
	}},
	{"fp-go", func(text string) (int64, error) {
		return fpresult.Unwrap(fpfunc.Pipe4(
			fpresult.TryCatchError(strconv.Atoi(text)),
			fpresult.Chain(func(id int) fpresult.Result[string] { return fpresult.TryCatchError(nameOf(id)) }),
			fpresult.Map(weigh),
			fpresult.Chain(func(p product) fpresult.Result[float64] { return fpresult.TryCatchError(postage(p)) }),
			fpresult.Map(cents),
		))
	}},
	{"fp-go-idiomatic", func(text string) (int64, error) { return fpIdiomaticChain(strconv.Atoi(text)) }},
}

// A pipeline can be built once or in place. Each peer has its faster form.
var fpIdiomaticChain = fpidiom.Flow4(fpidiom.Chain(nameOf), fpidiom.Map(weigh), fpidiom.Chain(postage), fpidiom.Map(cents))

func chainByHand(text string) (int64, error) {
	id, err := strconv.Atoi(text)
	if err != nil {
		return 0, err
	}
	name, err := nameOf(id)
	if err != nil {
		return 0, err
	}
	amount, err := postage(weigh(name))
	if err != nil {
		return 0, err
	}
	return cents(amount), nil
}

// do is the same five steps, with early return.
var do = race[string, int64]{
	{"otherwise", func(text string) (int64, error) {
		return result.Do(func(s *result.Scope) int64 {
			name := s.Try(nameOf(s.Try(strconv.Atoi(text))))
			return cents(s.Try(postage(weigh(name))))
		}).Get()
	}},
	{"hand-written", chainByHand},
	{"mo", func(text string) (int64, error) {
		return mo.Do(func() int64 {
			name := mo.TupleToResult(nameOf(mo.TupleToResult(strconv.Atoi(text)).MustGet())).MustGet()
			return cents(mo.TupleToResult(postage(weigh(name))).MustGet())
		}).Get()
	}},
}

func TestChains(t *testing.T) {
	chain.agree(t, goodIDs, badIDs...)
	do.agree(t, goodIDs, badIDs...)
}

func BenchmarkChain(b *testing.B)      { chain.time(b, goodIDs...) }
func BenchmarkChainFails(b *testing.B) { chain.time(b, "7") }
func BenchmarkDo(b *testing.B)         { do.time(b, goodIDs...) }
func BenchmarkDoFails(b *testing.B)    { do.time(b, "7") }

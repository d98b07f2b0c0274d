package dropped

import (
	"context"
	"slices"
	"strconv"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func loadAll() []alias          { return nil }
func byName() map[string]alias  { return nil }
func pipeline(xs []int) numbers { return traverse.FromSeq(slices.Values(xs)) }

type numbers = traverse.Pipeline[int, int]

func ignored(results chan alias, options chan option.Option[int]) {
	load().OrZero()     // want `OrZero loses the failure of this result.Result: handle it with WhatIfNot`
	load().Otherwise(0) // want `Otherwise loses the failure`
	defer load().IsOk() // want `IsOk loses the failure`
	<-results           // want `the result.Result from this channel is dropped: use it`
	loadAll()           // want `the list of result.Result from this call is dropped`
	byName()            // want `the list of result.Result from this call is dropped`
	select {
	case <-results: // want `from this channel is dropped`
	case <-options:
	}
	pipeline(nil).Map(strconv.Itoa) // want `this traverse.Pipeline is never run: end it with Each`
	pipeline(nil).WhatIf(use)       // want `Pipeline is never run`

	load().WhatIfNot(fail).OrZero()
	load().OtherwiseFunc(func(error) int { return 0 })
	_ = load().OrZero()
	_, _ = pipeline(nil).Partition(context.Background())
}

func taken(rec *traverse.Record, s *result.Scope, text option.Option[string], nested result.Result[alias]) {
	parsed := text.Traverse(result.Lift(strconv.Atoi))
	rec.Field("d", parsed)
	_ = s.Bind(parsed)
	s.Try(parsed.Get()) // want `None does not fail the Do`
	parsed.MustGet()
	s.Bind(nested) // want `result.Result from this call is dropped`
}

var last alias

func variables(given alias, e *embedder, list []alias) (named, _ alias) {
	returned, tested, forgotten := load(), load(), load()
	returned.WhatIf(use)
	returned.Map[string](strconv.Itoa).WhatIf(func(string) {})
	returned.Check(nil).WhatIf(use) // want `failure of this result.Result is lost`
	tested.WhatIf(use)
	if tested.IsErr() {
		return
	}
	forgotten.WhatIf(use) // want `failure of this result.Result is lost`
	forgotten = load()
	forgotten.WhatIf(use) // want `failure of this result.Result is lost`
	given.WhatIf(use)     // want `failure of this result.Result is lost`

	named.WhatIf(use)
	last.WhatIf(use)
	e.Result.WhatIf(use)
	list[0].WhatIf(use)
	return alias{}, returned
}

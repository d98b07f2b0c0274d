package dropped

import (
	"strconv"

	"github.com/otherwise/otherwise/either"
	. "github.com/otherwise/otherwise/option"
	res "github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type (
	alias          = res.Result[int]
	generic[T any] = Option[T]
	embedder       struct{ res.Result[int] }
	store          interface {
		Load() alias
		Find() generic[string]
		WhatIfNot() alias
	}
)

func load() res.Result[int]            { return res.Ok(1) }
func pair() (int, Option[int])         { return 0, Some(1) }
func side() either.Either[string, int] { return either.Right[string](1) }
func use(int)                          {}
func fail(error)                       {}

func reported(s store, f func() alias, rec *traverse.Record) {
	load()                              // want `the result.Result from this call is dropped: use it, or assign it to _`
	(load())                            // want `result.Result from this call is dropped`
	Some(1)                             // want `option.Option from this call is dropped`
	side()                              // want `either.Either from this call is dropped`
	pair()                              // want `option.Option from this call is dropped`
	s.Load()                            // want `result.Result from this call is dropped`
	s.Find()                            // want `option.Option from this call is dropped`
	s.WhatIfNot()                       // want `result.Result from this call is dropped`
	f()                                 // want `result.Result from this call is dropped`
	res.Err[int](nil)                   // want `result.Result from this call is dropped`
	load().Map(strconv.Itoa)            // want `result.Result from this call is dropped`
	load().Map[string](nil)             // want `result.Result from this call is dropped`
	rec.Result(1)                       // want `result.Result from this call is dropped`
	traverse.All.Sequence([]alias{})    // want `result.Result from this call is dropped`
	go load()                           // want `result.Result from this call is dropped by go: call it in a function literal`
	defer side()                        // want `either.Either from this call is dropped by defer`
	defer func() alias { return f() }() // want `dropped by defer`
	if load(); true {                   // want `result.Result from this call is dropped`
	}
}

func inGeneric[T any](f func() res.Result[T], g func() T) {
	f() // want `result.Result from this call is dropped`
	g()
}

func effects(e embedder) {
	load().WhatIf(use)                                 // want `the failure of this result.Result is lost: add WhatIfNot`
	load().WhatIf(use).WhatIf(use)                     // want `failure of this result.Result is lost`
	defer load().WhatIf(use)                           // want `failure of this result.Result is lost`
	load().WhatIfNot(fail).Check(nil).WhatIf(use)      // want `failure of this result.Result is lost`
	load().WhatIfNot(fail).Wrap("")                    // want `result.Result from this call is dropped`
	Some(1).WhatIfNot(func() {}).OkOr(nil).WhatIf(use) // want `failure of this result.Result is lost`
	Some(1).WhatIf(use).Map(strconv.Itoa)              // want `option.Option from this call is dropped`

	load().WhatIfNot(fail)
	load().WhatIf(use).WhatIfNot(fail)
	(load().WhatIfNot(fail)).WhatIf(use).WhatIf(use)
	alias.WhatIf(load().WhatIfNot(fail), use)
	go load().WhatIfNot(fail)
	e.WhatIfNot(fail).WhatIf(use)
	Some(1).WhatIf(use)
	Some(1).WhatIfNot(func() {})
	side().WhatIf(use)
	side().WhatIfNot(func(string) {})
}

func deliberate(results chan alias) alias {
	_ = load()
	_, _ = pair()
	load().MustGet()
	_ = <-results
	go func() { results <- load() }()
	return load()
}

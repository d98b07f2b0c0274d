package record

import (
	"github.com/otherwise/otherwise/result"
	tr "github.com/otherwise/otherwise/traverse"
)

type form = tr.Record

var shared tr.Record

func forgotten(err error) result.Result[int] {
	var rec tr.Record // want `rec collects failures that nothing reads: return rec.Result\(...\) or rec.Err\(\)`
	n := rec.Field("n", result.Ok(1))

	literal := form{} // want `literal collects failures`
	(literal).Check("", err)

	a, b := new(tr.Record), &tr.Record{} // want `a collects failures` `b collects failures`
	a.Check("", err)
	b.Field[int]("", result.Ok(1))

	var inClosure form // want `inClosure collects failures`
	func() { inClosure.Check("", err) }()

	var reset form // want `reset collects failures`
	reset.Check("", err)
	reset = form{}

	return result.Ok(n)
}

func shadowed(err error) result.Result[int] {
	var rec tr.Record
	if err != nil {
		var rec tr.Record // want `rec collects failures`
		rec.Check("", err)
	}
	return rec.Result(1)
}

func asked(err error) (result.Result[int], bool) {
	var a, b tr.Record
	b.Check("", err)
	return a.Result(a.Field("n", result.Ok(1))), b.Failed()
}

func handedOn(err error, take func(*tr.Record)) (named tr.Record, _ *tr.Record, _ func() bool) {
	var passed, method, blank tr.Record
	returned := new(tr.Record)
	passed.Check("", err)
	method.Check("", err)
	blank.Check("", err)
	returned.Check("", err)
	named.Check("", err)
	take(&passed)
	_ = blank
	return form{}, returned, method.Failed
}

func borrowed(err error, given *tr.Record, get func() *tr.Record) {
	given.Check("", err)
	shared.Check("", err)
	a, b, c := given, get(), &shared
	a.Check("", err)
	b.Check("", err)
	c.Check("", err)

	swapped := new(tr.Record)
	swapped = given
	swapped.Check("", err)
}

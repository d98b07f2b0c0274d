package nested

import (
	"fmt"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type outcome = either.Either[string, int]

var (
	check   func(int) error
	violate func(int) *rule.Violation
	save    func(int) result.Result[int]
	pay     func() result.Result[outcome]
	refund  func() (outcome, error)
	later   func() (result.Result[int], error)
	find    func() result.Result[option.Option[int]]
)

func unreadOutcome(s *result.Scope) int {
	s.Bind(pay())         // want `the either.Either from this call is never read, and a Left does not fail the Do`
	s.Try(refund())       // want `the either.Either from this call is never read`
	s.Try(later())        // want `the result.Result from this call is dropped`
	paid := s.Bind(pay()) // want `the either.Either assigned to paid is never read`
	paid = s.Try(refund())
	return paid.Otherwise(0)
}

func readOutcome(s *result.Scope) outcome {
	_ = s.Bind(pay())
	_ = s.Bind(find())
	s.Bind(pay()).WhatIfNot(func(refusal string) { s.Check(fmt.Errorf("%s", refusal)) })
	s.Bind(s.Try(later()))
	return s.Bind(pay())
}

func unreadInner(s *result.Scope, rec *traverse.Record, r result.Result[int]) []any {
	s.Bind(r.Map(check))         // want `the error inside this result.Result is a value, and is never read: use Check`
	rec.Field("n", r.Map(check)) // want `the error inside`
	s.Bind(r.Map(save))          // want `the result.Result from this call is dropped`
	_, err := r.Map(save).Get()  // want `the Result inside this result.Result is never read, so its failure is lost: use FlatMap`
	checked := r.Map(check)      // want `the error inside`
	checked = checked.Wrap("check")
	var saved = r.Map(save) // want `the Result inside`
	return []any{
		err, checked.IsOk(), checked.Err(), saved.IsErr(),
		r.Map(check).Err(),                   // want `the error inside`
		(r.Map(violate)).Wrap("check").Err(), // want `the error inside`
		result.Do(func(s *result.Scope) error { return check(s.Bind(r)) }).Err(), // want `give it to the Scope's Check`
	}
}

func readInner(s *result.Scope, r result.Result[int], given result.Result[error]) []any {
	s.Check(s.Bind(r.Map(check)))
	inner, err := r.Map(check).Get()
	kept := r.Map(save)
	_ = r.Map(check)
	return []any{
		inner, err, kept.Err(), kept.OrZero(), given.Err(), r.Map(check), r.Map(check).Err,
		r.Check(check).Err(), r.FlatMap(save).Err(), result.Flatten(r.Map(save)).Err(),
		r.Map(check).Check(func(err error) error { return err }).Err(),
		result.Errorf[error]("no").Err(),
		result.Do(func(s *result.Scope) error {
			s.Check(check(1))
			return nil
		}).Err(),
	}
}

func statements() error {
	save(1).Err()       // want `the error of this result.Result is dropped: return it`
	save(1).Get()       // want `the error of this result.Result is dropped`
	defer save(1).Err() // want `the error of this result.Result is dropped`
	save(1).WhatIfNot(func(err error) { fmt.Println(err) }).Err()
	_ = save(1).Err()
	return save(1).Err()
}

// Package kit has the runners of package runners.
package kit

import (
	"github.com/otherwise/otherwise/result"
)

type Body = func(*result.Scope) int

type Runner interface{ Run(Body) result.Result[int] }

type Hook interface{ After(*result.Scope) }

type Work struct{ Scope *result.Scope }

var (
	Default Runner
	Hooks   Hook
	Finish  func(Work)
)

func Own(body Body) result.Result[int] { // want Own:"starts a Do true, adds steps false"
	if body == nil {
		return result.Ok(0)
	}
	return result.Do(body)
}

func Labelled(body Body) result.Result[int] { // want Labelled:"starts a Do true, adds steps false"
	return Own(func(s *result.Scope) int {
		labelled := s.Wrap("a")
		return body(labelled.Wrap("b"))
	})
}

func Hooked(body Body) result.Result[int] { // want Hooked:"starts a Do true, adds steps true"
	return result.Do(func(s *result.Scope) int { n := body(s); Hooks.After(s); return n })
}

func HookedByAHelper(body Body) result.Result[int] { // want HookedByAHelper:"adds steps true"
	return result.Do(func(s *result.Scope) int { n := body(s); after(s.Wrap("hook")); return n })
}

func after(s *result.Scope) { Hooks.After(s) }

func HookedInAStruct(body Body) result.Result[int] { // want HookedInAStruct:"adds steps true"
	return result.Do(func(s *result.Scope) int { n := body(s); Finish(Work{s}); return n })
}

func Both(first, second Body) result.Result[int] { // want Both:"adds steps true"
	return result.Do(func(s *result.Scope) int { return first(s) + second(s) })
}

func Delegated(body Body) result.Result[int] { return Default.Run(body) }

func Lent(s *result.Scope, body Body) result.Result[int] { return result.Ok(body(s.Wrap("lent"))) }

func (w Work) Lent(body Body) result.Result[int] {
	return result.Catch(func() (int, error) { return body(w.Scope), nil })
}

func Joined(s *result.Scope, body Body) result.Result[int] {
	if s == nil {
		return result.Do(body)
	}
	return Lent(s, body)
}

func Beside(s *result.Scope, body Body) result.Result[int] {
	return result.Do(func(*result.Scope) int { return body(s) })
}

func Apply[A, B any](a A, f func(A) B) result.Result[B] { return result.Ok(f(a)) }

package scope

import "github.com/otherwise/otherwise/result"

func labelled(s *result.Scope, step func() error, helper func(*result.Scope)) {
	s.Wrap("x") // want `this Wrap labels nothing`
	s.Wrap("x").Check(step())
	s.Wrap("x").Bind(result.Ok(1))
	helper(s.Wrap("x"))
	defer s.Wrap("x").Check(nil)

	named := s.Wrap("x")
	go helper(s.Wrap("x"))                            // want `Scope from outside is used in a go statement`
	go helper(named)                                  // want `Scope from outside is used in a go statement`
	go func() { s.Wrap("x").Check(step()) }()         // want `Scope from outside is used in a go statement`
	defer func() { named.Wrap("y").Check(nil) }()     // want `Check in a deferred closure`
	defer func() { w := s.Wrap("y"); w.Check(nil) }() // want `Check in a deferred closure`
	go func() {
		_ = result.Do(func(own *result.Scope) int { own.Wrap("x").Check(step()); return 1 })
	}()
}

package typednil

import (
	"net"

	"example.com/testdata/typednil/api"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type problems []string

func (problems) Error() string { return "problems" }

func enrol() (string, *api.Error) { return "id", nil }

func validate(ok bool) *api.Error {
	if ok {
		return nil
	}
	return refuse()
}

func refuse() *api.Error {
	e := &api.Error{}
	return e
}

func again(n int) *api.Error {
	if n > 0 {
		return again(n - 1)
	}
	return refuse()
}

func lint() (found problems) { return }

func mistakes(s *result.Scope, rec *traverse.Record, ok bool) error {
	s.Try(enrol())                 // want `a nil \*api.Error is not a nil error, so a success here would count as a failure`
	s.Bind(result.Of(api.Enrol())) // want `a nil \*api.Error`
	s.Check(api.Validate())        // want `a nil \*api.Error`
	rec.Check("", lint())          // want `a nil typednil.problems`
	id, err := enrol()
	s.Wrap("enrol").Try(id, err) // want `a nil \*api.Error`
	if ok {
		s.Check(validate(ok)) // want `a nil \*api.Error`
	}
	return traverse.ErrorAt("id", validate(ok)) // want `a nil \*api.Error`
}

func sound(s *result.Scope, given *api.Error, n int) error {
	s.Check(refuse())
	s.Check(again(n))
	s.Check(&api.Error{})
	s.Check(api.NewError())
	s.Check(new(api.Error))
	s.Check(given)
	s.Try(net.Dial("", ""))
	if _, err := enrol(); err != nil {
		s.Check(err)
	}
	if found := lint(); len(found) > 0 {
		s.Check(found)
	}
	if n < 0 {
		s.Check(api.NotFound())
		return nil
	}
	switch n {
	case 1:
		s.Check(api.NotFound())
	}
	return traverse.Abort(api.NotFound())
}

func conflict() *api.Error {
	e := new(api.Error)
	return e
}

func none() problems { return make(problems, 1) }

func constructed(s *result.Scope) {
	s.Check(conflict())
	s.Check(none())
}

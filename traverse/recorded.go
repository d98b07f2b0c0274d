package traverse

import (
	"slices"
	"sync/atomic"

	"github.com/samber/lo"
)

// recorded is the state of a Record after one of its failures. The next failure
// makes a new state, so copies of a Record cannot change one another. The states
// share the array of failures and the set of names, so each costs the same.
type recorded struct {
	found    collector
	name     string    // under which this failure came
	previous *recorded // or nil

	extended atomic.Bool                     // a later state has taken the room after found's failures
	names    atomic.Pointer[map[string]bool] // all that have failed, if passed has left the set here
}

// with returns the state after one more failure. The receiver may be nil.
func (s *recorded) with(name string, err error) *recorded {
	next := &recorded{name: name, previous: s}
	if s != nil {
		next.found = s.found
		if s.extended.Swap(true) {
			next.found.failures = slices.Clip(next.found.failures)
		}
	}
	next.found.add(lo.Ternary[any](name == "", nil, name), err)
	return next
}

func (s *recorded) passed(names []string) bool {
	if s.found.aborted != nil {
		return false
	}
	// Take the latest set there is, and add what has come since.
	failed, known := map[string]bool{}, 0
	var since []string
	for state := s; state != nil; state = state.previous {
		if set := state.names.Swap(nil); set != nil {
			failed, known = *set, len(state.found.failures)
			break
		}
		since = append(since, state.name)
	}
	for _, name := range since {
		failed[name] = true
	}
	for _, f := range s.found.failures[known:] { // a Record under "" brings names of its own
		if name, ok := lo.FirstOrEmpty(f.Path).(string); ok {
			failed[name] = true
		}
	}
	defer s.names.Store(&failed)
	return !slices.ContainsFunc(names, func(name string) bool { return failed[name] })
}

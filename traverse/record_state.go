package traverse

import (
	"slices"
	"sync"

	"github.com/samber/lo"
)

// recordState is the failures of a Record.
//
// A Record is a struct, so a program can copy it, and the copies must not change one
// another. Nor may each failure copy the earlier ones, which would cost the square of
// their number. So the failures are in a log that only grows, and each copy remembers
// how much of the log is its own. The first copy to fail again appends to the shared
// log. Any other then finds the log longer than its part, and starts a new one.
//
// The invariants are these:
//
//   - log is nil until the first failure, so a Record that passes allocates nothing.
//   - log.failures[:n] are this Record's, and never change.
//
// A recordState belongs to its Record's goroutine. A log may be shared by copies on
// several goroutines, and has a lock for that reason alone.
type recordState struct {
	log       *failureLog
	n         int
	abort     *abortError
	truncated bool // a list among the failures was truncated
	unnamed   bool // a failure came under the name ""
}

type failureLog struct {
	mu       sync.Mutex
	failures []Failure
	firstAt  map[string]int // for each name, the index of its first failure in failures[:indexed]
	indexed  int
}

// add records a failure.
func (s *recordState) add(name string, err error) {
	if s.log == nil {
		s.log = new(failureLog)
	}
	log := s.log
	log.mu.Lock()
	defer log.mu.Unlock()
	if len(log.failures) > s.n { // another copy has appended
		s.log = &failureLog{failures: slices.Clip(log.failures[:s.n])}
	}

	c := collector{failures: s.log.failures, truncated: s.truncated, aborted: s.abort}
	c.add(lo.Ternary[any](name == "", nil, name), err)
	s.log.failures, s.abort = c.failures, c.aborted
	s.n, s.truncated, s.unnamed = len(c.failures), c.truncated, s.unnamed || name == ""
}

// err returns the abort or the list. There must have been a failure.
func (s *recordState) err() error {
	s.log.mu.Lock()
	defer s.log.mu.Unlock()
	c := collector{failures: s.log.failures[:s.n], truncated: s.truncated, aborted: s.abort}
	return c.err()
}

// passed reports whether none of the names has failed. There must have been a failure.
func (s *recordState) passed(names []string) bool {
	log := s.log
	log.mu.Lock()
	defer log.mu.Unlock()
	log.indexNames()
	return s.abort == nil && !slices.ContainsFunc(names, func(name string) bool {
		i, failed := log.firstAt[name]
		return failed && i < s.n || name == "" && s.unnamed
	})
}

// indexNames brings firstAt up to date. It goes by the first step of each path, because
// a Record that was added under "" brings names of its own.
func (l *failureLog) indexNames() {
	if l.firstAt == nil {
		l.firstAt = map[string]int{}
	}
	for ; l.indexed < len(l.failures); l.indexed++ {
		if name, ok := lo.FirstOrEmpty(l.failures[l.indexed].Path).(string); ok && !lo.HasKey(l.firstAt, name) {
			l.firstAt[name] = l.indexed
		}
	}
}

package traverse

import (
	"cmp"
	"slices"

	"github.com/otherwise/otherwise/traverse/internal/prepend"
)

// collector records and locates failures for every traversal and for Record.
type collector struct {
	policy    Policy
	failures  []Failure
	truncated bool
	aborted   *abortError // once set, only failed undos are reported with it
}

// add records that err happened at step, or here if step is nil, and reports
// whether to stop. It never changes err.
func (c *collector) add(step any, err error) (stop bool) {
	if c.aborted != nil {
		c.leaveOut(step, err)
		return true
	}
	if c.aborted = abortAt(step, err); c.aborted != nil {
		return true
	}

	found := []Failure{{Err: err}}
	// No errors.As: a wrapped or joined Error stays one failure, to keep what
	// was wrapped around it. So does an empty Error, which must not vanish.
	if nested, _ := err.(*Error); nested != nil {
		c.truncated = c.truncated || nested.Truncated
		if len(nested.Failures) > 0 {
			found = nested.Failures
		}
	}

	stop = c.policy.once
	var excess []Failure
	if left := c.policy.limit - len(c.failures); c.policy.limit > 0 && len(found) >= left {
		found, excess = found[:left], found[left:]
		stop, c.truncated = true, true
	}
	if len(found) > cap(c.failures)-len(c.failures) {
		// Double it, for the benchmark row MillionBad. By append's smaller steps a long list takes five times its size.
		c.failures = append(make([]Failure, 0, len(c.failures)+max(len(found), len(c.failures))), c.failures...)
	}
	for _, f := range found {
		c.failures = append(c.failures, Failure{prepend.Step(step, f.Path), f.Err})
	}
	for _, f := range excess {
		if undoFailed(f.Err) {
			c.failures = append(c.failures, Failure{prepend.Step(step, f.Path), f.Err})
		}
	}
	return stop
}

// leaveOut takes a failure that has come after add said to stop.
func (c *collector) leaveOut(step any, err error) {
	c.failures = appendUndos(c.failures, step, err)
}

func (c *collector) failed() bool {
	return len(c.failures) > 0 || c.aborted != nil
}

// err returns the abort, the failures as an *Error, or a true nil.
func (c *collector) err() error {
	switch {
	case c.aborted != nil:
		return withUndos(c.aborted, appendUndos(nil, nil, &Error{Failures: c.failures}))
	case len(c.failures) > 0:
		// Without spare capacity, the caller's append cannot meet a later add.
		return &Error{slices.Clip(c.failures), c.truncated}
	}
	return nil
}

// sortByIndex puts failures whose paths start with an index in the order of the input.
func sortByIndex(failures []Failure) {
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(a.Path[0].(int), b.Path[0].(int)) })
}

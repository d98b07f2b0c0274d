package traverse

import "slices"

// collector records and locates failures for every traversal and for Record.
type collector struct {
	policy    Policy
	failures  []Failure
	truncated bool
}

// add records that err happened at step, or here if step is nil, and reports
// whether the policy says to stop. It never changes err.
func (c *collector) add(step any, err error) (stop bool) {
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
	if room := c.policy.limit - len(c.failures); c.policy.limit > 0 && len(found) >= room {
		found, stop, c.truncated = found[:room], true, true
	}
	if len(c.failures) == cap(c.failures) {
		// Double it. By append's smaller steps a long list takes five times its size.
		c.failures = append(make([]Failure, 0, max(2*len(c.failures), len(found))), c.failures...)
	}
	for _, f := range found {
		c.failures = append(c.failures, Failure{prepend(step, f.Path), f.Err})
	}
	return stop
}

func prepend(step any, inner Path) Path {
	if step == nil {
		return slices.Clone(inner)
	}
	return append(append(make(Path, 0, 1+len(inner)), step), inner...)
}

func (c *collector) failed() bool {
	return len(c.failures) > 0
}

// err returns the failures as an *Error, or a true nil if there are none.
func (c *collector) err() error {
	if !c.failed() {
		return nil
	}
	// Without spare capacity, a later add cannot write into the Error's array.
	c.failures = slices.Clip(c.failures)
	return &Error{c.failures, c.truncated}
}

package traverse

import "slices"

// collector records and locates failures for every traversal and for Record.
type collector struct {
	policy    Policy
	failures  []Failure
	truncated bool
	aborted   *aborted // once set, it is all that there is to report
}

// add records that err happened at step, or here if step is nil, and reports
// whether to stop. It never changes err.
func (c *collector) add(step any, err error) (stop bool) {
	if c.aborted == nil {
		c.aborted = abortIn(step, err)
	}
	if c.aborted != nil {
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
	if room := c.policy.limit - len(c.failures); c.policy.limit > 0 && len(found) >= room {
		found, stop, c.truncated = found[:room], true, true
	}
	if want := len(c.failures) + len(found); want > cap(c.failures) {
		// Double it. By append's smaller steps a long list takes five times its size.
		c.failures = append(make([]Failure, 0, max(2*len(c.failures), want)), c.failures...)
	}
	for _, f := range found {
		c.failures = append(c.failures, Failure{prepend(step, f.Path), f.Err})
	}
	return stop
}

func (c *collector) failed() bool {
	return len(c.failures) > 0 || c.aborted != nil
}

// err returns the abort, the failures as an *Error, or a true nil.
func (c *collector) err() error {
	switch {
	case c.aborted != nil:
		return c.aborted
	case len(c.failures) > 0:
		// Without spare capacity, the caller's append cannot meet a later add.
		return &Error{slices.Clip(c.failures), c.truncated}
	}
	return nil
}

// at returns err as a traversal reports it for that one element.
func at(index int, err error) error {
	var c collector
	c.add(index, err)
	return c.err()
}
